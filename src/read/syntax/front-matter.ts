import { InputError, LimitError } from '../../model/diagnostic.ts';
import { asObject, type JsonObject } from '../../model/json.ts';
import { parseYaml } from './yaml.ts';

export interface FrontMatter {
  data: JsonObject;
  body: string;
  /** The line of a value that holds an unquoted ": ", which strict YAML loaders reject. */
  lenientLine?: number | undefined;
}

/** Rewrites each top-level plain value that holds ": " as a quoted one, keeping line numbers. */
function quoteColons(source: string): string {
  return source.replace(/^([\w-]+:[ \t]+)([^\s"'|>[{&*].*(?:\n[ \t]+\S.*)*)/gm, (whole, key: string, value: string) =>
    /:\s|:$/.test(value) ? `${key}'${value.trimEnd().replaceAll("'", "''")}'` : whole,
  );
}

export function parseFrontMatter(text: string): FrontMatter | undefined {
  const opening = /^\s*---[ \t]*\n/.exec(text)?.[0];
  if (!opening) return undefined;
  const firstLine = opening.split('\n').length;
  const rest = text.slice(opening.length);
  const closing = /^(?:---|\.\.\.)[ \t]*$\n?/m.exec(rest);
  if (!closing)
    throw new InputError('The front matter is never closed.', 'End it with a line that holds only ---.', firstLine - 1);
  const source = rest.slice(0, closing.index);
  const body = rest
    .slice(closing.index + closing[0].length)
    .replace(/^\s*\n/, '')
    .trimEnd();
  try {
    return { data: asObject(parseYaml(source, firstLine)[0]), body };
  } catch (error) {
    const quoted = quoteColons(source);
    if (!(error instanceof InputError) || error instanceof LimitError || quoted === source) throw error;
    return { data: asObject(parseYaml(quoted, firstLine)[0]), body, lenientLine: error.line };
  }
}
