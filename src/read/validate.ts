import type * as z from 'zod';
import { InputError } from '../model/diagnostic.ts';
import { lineOf } from './syntax/positions.ts';
import { nearest } from './suggest.ts';

function pathText(path: PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
}

/** Parses with a zod object schema, and reports a failure at its line in the source. */
export function validate<T extends z.ZodObject>(schema: T, value: unknown, subject: string, hint: string): z.output<T> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { issues } = result.error;
  const causes = issues
    .slice(0, 5)
    .map((issue) => [pathText(issue.path), issue.message.replace(/^Invalid input: /, '')].filter(Boolean).join(': '));
  const first = issues[0];
  const unknownKeys = first?.code === 'unrecognized_keys' ? first.keys.slice(0, 1) : [];
  const intended =
    unknownKeys[0] && first?.path.length === 0 ? nearest(unknownKeys[0], Object.keys(schema.shape), 3) : undefined;
  const line = lineOf(value, ...(first?.path ?? []), ...unknownKeys);
  throw new InputError(`${subject}: ${causes.join('; ')}.`, intended ? `Did you mean "${intended}"?` : hint, line);
}
