import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, extname, join, relative, resolve, sep } from 'node:path';
import { type Diagnostic, toDiagnostic } from '../model/diagnostic.ts';
import { compare } from '../model/lists.ts';
import { displayPath, isInside, SITE_MARKER } from './paths.ts';

export interface SourceFile {
  path: string;
  /** As shown to people: relative, with forward slashes. */
  file: string;
  /** References and imports may not leave this folder. */
  root: string;
  /** Named by the user, as opposed to found in a folder. */
  named: boolean;
}

export interface Discovery {
  files: SourceFile[];
  diagnostics: Diagnostic[];
}

type Filter = (path: string) => boolean;

async function exclusionFilter(patterns: string[], cwd: string): Promise<Filter> {
  if (patterns.length === 0) return () => false;
  const { default: picomatch } = await import('picomatch');
  const matches = picomatch(patterns, { dot: true });
  return (path) => matches(displayPath(path, cwd));
}

/** Lists the files below a folder. Each real folder is entered once, which ends symlink loops. */
function walk(
  folder: string,
  seen: Set<string>,
  skip: Filter,
  found: (path: string) => void,
  failed: (error: unknown, path: string) => void,
): void {
  try {
    const real = realpathSync(folder);
    if (seen.has(real)) return;
    seen.add(real);
    const entries = readdirSync(folder, { withFileTypes: true }).filter(
      ({ name }) => !name.startsWith('.') && name !== 'node_modules',
    );
    entries.sort((a, b) => Number(a.isSymbolicLink()) - Number(b.isSymbolicLink()) || compare(a.name, b.name));
    // The other files of an agent skill are its bundle, not definitions of their own.
    const skill = entries.find(({ name }) => name.toLowerCase() === 'skill.md');
    for (const entry of skill ? [skill] : entries) {
      const path = join(folder, entry.name);
      if (skip(path) || (entry.isSymbolicLink() && !existsSync(path))) continue;
      const stats = entry.isSymbolicLink() ? statSync(path) : entry;
      if (stats.isFile()) found(path);
      else if (stats.isDirectory() && !existsSync(join(path, SITE_MARKER))) walk(path, seen, skip, found, failed);
    }
  } catch (error) {
    failed(error, folder);
  }
}

async function expandGlob(pattern: string, cwd: string): Promise<{ base: string; matches: string[] }> {
  const [{ glob }, { default: picomatch }] = await Promise.all([import('tinyglobby'), import('picomatch')]);
  const { base, glob: rest, isGlob } = picomatch.scan(pattern.split(sep).join('/'));
  const folder = resolve(cwd, base);
  if (!isGlob || !existsSync(folder)) return { base: folder, matches: [] };
  const options = {
    cwd: folder,
    absolute: true,
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: false,
  };
  const matches = await glob(rest, { ...options, ignore: ['**/node_modules/**'] });
  return {
    base: folder,
    matches: matches
      .map((match) => resolve(match))
      .filter(existsSync)
      .sort(compare),
  };
}

export async function discover(inputs: string[], cwd: string, exclude: string[] = []): Promise<Discovery> {
  const files = new Map<string, SourceFile>();
  const diagnostics: Diagnostic[] = [];
  const seen = new Set<string>();
  const skip = await exclusionFilter(exclude, cwd);
  const failed = (error: unknown, path: string): void =>
    void diagnostics.push(toDiagnostic(error, displayPath(path, cwd)));
  const add = (path: string, root: string, named: boolean): void => {
    const key = realpathSync(path);
    if (named || !files.has(key)) files.set(key, { path, file: displayPath(path, cwd), root, named });
  };

  for (const input of [...inputs].sort(compare)) {
    const path = resolve(cwd, input);
    const named = existsSync(path);
    const { base, matches } = named ? { base: path, matches: [path] } : await expandGlob(input, cwd);
    if (matches.length === 0) {
      const hint =
        extname(input) || relative(cwd, path) !== 'skills'
          ? 'Check the spelling. Quote a glob so that the shell leaves it alone.'
          : 'Name a file or folder of definitions, or run `skillbook init`.';
      diagnostics.push({
        severity: 'error',
        file: displayPath(path, cwd),
        line: 1,
        message: 'No file or folder matches this path.',
        hint,
      });
    }
    for (const match of matches) {
      if (named && existsSync(join(match, SITE_MARKER))) add(join(match, 'catalog.json'), match, true);
      else if (statSync(match).isDirectory()) walk(match, seen, skip, (file) => add(file, base, false), failed);
      else if (named) add(match, isInside(cwd, match) ? cwd : dirname(match), true);
      else if (!skip(match)) add(match, base, false);
    }
  }
  return { files: [...files.values()].sort((a, b) => compare(a.file, b.file)), diagnostics };
}
