import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { InputError, LimitError, toDiagnostic } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { FileContext } from './context.ts';
import type { SourceFile } from './discover.ts';
import { readMarkdown } from './formats/markdown.ts';
import { REPORT_OPENING } from './formats/report.ts';
import { readText } from './syntax/data-file.ts';
import { looksLikeJsonLines, parseJson, parseJsonLines } from './syntax/json.ts';
import { parseYaml } from './syntax/yaml.ts';
import { readDocuments } from './unwrap.ts';

export interface ReadOptions {
  runModules?: boolean | undefined;
}

interface Syntax {
  extensions: RegExp;
  maxBytes: number;
  /** Returns false when the file holds no definition. */
  read(text: string, context: FileContext, options: ReadOptions): boolean | Promise<boolean>;
}

function readJsonLines(text: string, context: FileContext): boolean {
  const documents = parseJsonLines(text, (error) => context.fail(error));
  return readDocuments([documents], context) || context.found.diagnostics.length > 0;
}

function readJson(text: string, context: FileContext): boolean {
  if (looksLikeJsonLines(text)) return readJsonLines(text, context);
  // A report is large, machine-written and has no use for line numbers.
  if (text.length > LIMITS.textBytes && REPORT_OPENING.test(text)) return readDocuments([JSON.parse(text)], context);
  return readDocuments([parseJson(text)], context);
}

function readUnknown(text: string, context: FileContext): boolean {
  if (/^\s*[[{]/.test(text)) return readJson(text, context);
  return readMarkdown(text, context) || (DEFINITION_KEY.test(text) && readDocuments(parseYaml(text), context));
}

// Parsers for code, XML and CSV load only when a file needs them.
const SYNTAXES: Syntax[] = [
  { extensions: /^\.(json|jsonc)$/, maxBytes: LIMITS.jsonBytes, read: readJson },
  { extensions: /^\.(jsonl|ndjson)$/, maxBytes: LIMITS.jsonBytes, read: readJsonLines },
  {
    extensions: /^\.ya?ml$/,
    maxBytes: LIMITS.textBytes,
    read: (text, context) => readDocuments(parseYaml(text), context),
  },
  { extensions: /^\.(md|markdown|mdx|txt)$/, maxBytes: LIMITS.codeBytes, read: readMarkdown },
  {
    extensions: /^\.([cm]?[jt]s|[jt]sx)$/,
    maxBytes: LIMITS.codeBytes,
    read: async (text, context, options) => (await import('./formats/code.ts')).readCode(text, context, options),
  },
  {
    extensions: /^\.xml$/,
    maxBytes: LIMITS.codeBytes,
    read: async (text, context) => (await import('./formats/salesforce-xml.ts')).readSalesforceXml(text, context),
  },
  {
    extensions: /^\.[ct]sv$/,
    maxBytes: LIMITS.textBytes,
    read: async (text, context) => (await import('./formats/field-csv.ts')).readFieldCsv(text, context),
  },
];
const UNKNOWN: Syntax = { extensions: /./, maxBytes: LIMITS.textBytes, read: readUnknown };

const NEVER_DEFINITIONS =
  /^(package(-lock)?\.json|[jt]sconfig.*\.json|pnpm-lock\.yaml|skillbook\.config\.\w+|.*\.(d|test|spec|stories|min)\.[cm]?[jt]sx?)$/i;
const DEFINITION_KEY =
  /\b(description|tools|skills|flows|parameters|input_?[sS]chema|overlays|expectedSkill|component|CustomField|inlineHelpText)\b/;

function head(path: string): string {
  const buffer = Buffer.alloc(64 * 1024);
  const descriptor = openSync(path, 'r');
  try {
    return buffer.toString('latin1', 0, readSync(descriptor, buffer)).replaceAll('\0', '');
  } finally {
    closeSync(descriptor);
  }
}

/** A broken file in a folder is an error unless nothing in it suggests a definition. */
function reportUnreadable(error: unknown, context: FileContext): void {
  const { path, named, file } = context.source;
  const isData =
    /\.(json[cl]?|ndjson)$/i.test(path) ||
    (/\.ya?ml$/i.test(path) && !/!\w|\{\{/.test(error instanceof InputError ? head(path) : ''));
  if (
    named ||
    isData ||
    error instanceof LimitError ||
    !(error instanceof InputError) ||
    /skill\.md$/i.test(path) ||
    DEFINITION_KEY.test(head(path))
  ) {
    context.fail(error);
  } else {
    const { message, hint, line } = toDiagnostic(error, file);
    context.warn(`Skipped. ${message}`, hint, line);
  }
}

function sizeLimit(path: string, syntax: Syntax): number {
  return syntax.read === readJson && statSync(path).size > syntax.maxBytes && REPORT_OPENING.test(head(path))
    ? LIMITS.reportBytes
    : syntax.maxBytes;
}

export async function readFile(
  source: SourceFile,
  options: ReadOptions,
): Promise<{ context: FileContext; recognised: boolean }> {
  const context = new FileContext(source);
  const extension = extname(source.path).toLowerCase();
  const syntax = SYNTAXES.find(({ extensions }) => extensions.test(extension)) ?? (source.named ? UNKNOWN : undefined);
  if (!syntax || (!source.named && NEVER_DEFINITIONS.test(basename(source.path))))
    return { context, recognised: false };
  try {
    const { text, legacyLine } = readText(source.path, sizeLimit(source.path, syntax));
    if (/^\s*```/.test(text) && !/^\.(md|markdown|mdx|txt)$/.test(extension))
      throw new InputError(
        'The file is wrapped in a Markdown code fence.',
        'Remove the ``` lines at its start and end.',
      );
    const recognised = await syntax.read(text, context, options);
    if (recognised && legacyLine)
      context.warn(
        'The file is not UTF-8, and was read as Windows-1252.',
        'If its accents look wrong, save it as UTF-8.',
        legacyLine,
      );
    if (recognised || !source.named) return { context, recognised };
    throw text.trim()
      ? new InputError(
          'This file holds no definition that Skillbook recognises.',
          'A tool needs a name with a description or parameters. The manual lists every format.',
        )
      : new InputError('The file is empty.', 'Save the definitions into it, or leave it out.');
  } catch (error) {
    reportUnreadable(error, context);
    return { context, recognised: false };
  }
}
