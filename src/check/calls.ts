import type { LoggedCall } from '../model/catalog.ts';
import type { Item } from '../model/item.ts';
import { asObject } from '../model/json.ts';
import { groupBy, uniqueBy } from '../model/lists.ts';
import type { Observed } from '../model/report.ts';
import { clip } from '../model/wording.ts';
import { errorOfResult } from '../read/errors.ts';
import { callProblems } from './rules/smells/example-mismatch.ts';

const MOST_EXAMPLES = 3;
const LONGEST_EXAMPLE = 4000;

/** What the logs show about one item that its definition does not. */
export function observe(item: Item, logged: LoggedCall[]): Observed {
  const calls = logged.map(({ params, result }) => {
    const example = { input: params, output: result };
    // An MCP result carries its data in `structuredContent`, which is what the schema describes.
    const output = errorOfResult(result) ? result : (asObject(result).structuredContent ?? result);
    return { example, error: errorOfResult(result), problems: callProblems(item, { input: params, output }) };
  });
  const declared = new Set(item.errors.map(({ code }) => code));
  const errors = calls.flatMap(({ error }) => error ?? []);
  const sound = calls.filter(
    ({ error, problems, example }) =>
      !error && problems.length === 0 && JSON.stringify(example).length <= LONGEST_EXAMPLE,
  );
  const byCount = (a: { count: number }, b: { count: number }): number => b.count - a.count;
  return {
    calls: calls.length,
    failures: errors.length,
    examples: uniqueBy(
      sound.map(({ example }) => example),
      ({ input }) => Object.keys(asObject(input)).sort().join(),
    ).slice(0, MOST_EXAMPLES),
    undeclaredErrors: [
      ...groupBy(
        errors.filter(({ code }) => !declared.has(code)),
        ({ code }) => code,
      ),
    ]
      .map(([code, group]) => ({ code, message: clip(group[0].message, 200), count: group.length }))
      .sort(byCount),
    mismatches: [
      ...groupBy(
        calls.flatMap(({ problems }) => problems),
        (found) => found.in + found.problem,
      ).values(),
    ]
      .map((group) => ({ ...group[0], count: group.length }))
      .sort(byCount),
  };
}
