import type { Item, Parameter } from '../../model/item.ts';
import { errorOfResult } from '../../read/errors.ts';
import { GIVES_BACK } from './result-prose.ts';
import { statementsIn } from './sentences.ts';

/** All that the prose says about the result, for rules that look for one fact in it. */
export function resultSentences(item: Item): string[] {
  const about = statementsIn(item, 'returns', 'body').filter(
    ({ text, section }) =>
      section === 'returns' || GIVES_BACK.test(text) || /\b(results?|response|output|returned)\b/i.test(text),
  );
  return [...(item.returns ? [item.returns.slice(0, 2000)] : []), ...about.map(({ text }) => text)];
}

/** Result fields without the lone `result` that frameworks wrap any return value in. */
export function meaningfulFields(item: Item): Parameter[] {
  const [first, ...rest] = item.resultFields;
  const wrapped =
    first &&
    /^(result|output|value|data|content|response)$/.test(first.name) &&
    rest.every(({ depth }) => depth > 0) &&
    !first.description;
  return wrapped ? rest : item.resultFields;
}

export function successOutputs(item: Item): unknown[] {
  return item.examples.map(({ output }) => output).filter((output) => output !== undefined && !errorOfResult(output));
}
