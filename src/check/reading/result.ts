import type { Item, Parameter } from '../../model/item.ts';
import { errorOfResult } from '../../read/errors.ts';
import { inFull, openingOf, type Statement } from '../../read/prose/statements.ts';
import { leadingVerb, READS } from '../../read/prose/verbs.ts';
import { stemSet } from '../../read/prose/words.ts';
import { statementsIn, substance } from './sentences.ts';

const GIVES_BACK =
  /(?<!\b(?:to|not|n't|never|tax|a|the|of|per) )\b(?:returns?|returning|yields?|outputs|responds with|resolves with|(?<=^|\bit )resolves to|replies with|answers with|(?:gives|hands|sends|reports) back|you(?:'ll| will)? (?:get|receive)(?: back)?|and (?:get|receive)(?: back)?(?= an? )|comes? back (?:as|with))\b(?! (?:to|them|it|(?:an? )?(?:\w+ )?errors?|(?:an? |HTTP )?[45]\d\d)\b)/i;
const RESULT_HOLDS =
  /\b(?:(?:the |each |every )?(?:results?|response|output|reply|answer)(?: \w+)? (?:will |also )?(?:includes?|contains?|has|have|holds?|lists?|shows?|carr(?:y|ies)|gives?|consists? of|distinguish\w*|(?:is|are) an?)|each (?:\w+ ){1,2}(?:includes|contains|has|carries|comes with))\b/i;
const IS_RETURNED =
  /\b(?:is|are|will be) (?:returned|displayed|shown)\b(?! (?:first|last|in order|when|if))|\bcomes? back\b/i;
const ON_FAILURE = /\b(?:if|when|unless) [^,;]*\b(?:missing|fails?|invalid|not|no|errors?)\b[^;]*$/i;
const LISTS_CONTENT =
  /^\W*(?:(?:this|it|this tool) )?(?:also )?(?:includes|shows|provides|produces|reports|contains|displays|estimates|lists|gives)\b(.+)/i;
const NAMES_FIELDS =
  /\b(?:details|data|information|info|fields|metrics|statistics|metadata),? (?:such as|including|like)\b(.+)/i;
const ENUMERATES =
  /(?:\b(?:including|includes|such as|containing|with (?:their|its|each)|with(?= [\w ]{1,30}, )|along with|showing)\b|:|\((?=[^)]*,))(.+)/i;
/** A list after these words names what goes in, not what comes out. */
const ABOUT_INPUT = /\b(?:by|support\w*|accept\w*|filter\w*|formats?|options?|search)\b[^,]{0,40}$/i;
const NAMES_FORM =
  /\b(?:as|in) (?:an? |raw |plain |structured )*(?:json|markdown|html|csv|xml|yaml|plain[- ]text|text|png|svg|pdf|base64|string|list|table|array|image|\w+ notation)\b/i;
const PRODUCES = new Set([
  ...READS,
  ...stemSet(
    'extract give display provide generate calculate compute report summarize summarise download export obtain pull load open analyze analyse',
  ),
]);

function isSeveral(list: string, item: Item): boolean {
  return /,| and /.test(list) && substance(list, item) > 2;
}

/** A tool that fetches something may say what it fetches without any word such as "returns". */
function listsWhatItFetches(statement: Statement, item: Item): boolean {
  const { text, lead } = statement;
  const opening = openingOf(item.description);
  const fetches = PRODUCES.has(leadingVerb(opening?.text ?? ''));
  if (statement !== opening) {
    if (lead)
      return (
        /\b(includ|contain|show)/i.test(lead) &&
        (fetches || LISTS_CONTENT.test(lead)) &&
        !/\b(covers|supports|options|accepts|parameters)\b/i.test(lead)
      );
    const listed = LISTS_CONTENT.exec(text)?.[1] ?? (fetches ? NAMES_FIELDS.exec(text)?.[1] : undefined);
    return listed !== undefined && !/\b(parameters?|support)\b/i.test(listed) && isSeveral(listed, item);
  }
  // What follows "to show" is what the result is for.
  const list = ENUMERATES.exec(text.replace(/ to (?:show|display|visuali[sz]e|help|see)\b.*/i, ''));
  return (
    fetches &&
    (NAMES_FORM.test(text) ||
      (list !== null &&
        !(/^([:(]|with [^,]*,)/.test(list[0]) && ABOUT_INPUT.test(text.slice(0, list.index))) &&
        substance(list[1] ?? '', item) > 1))
  );
}

function describesResult(statement: Statement, item: Item): boolean {
  const { text, section, lead } = statement;
  const adds = (clause: string): boolean =>
    substance(clause, item, 'structured') > 0 ||
    NAMES_FORM.test(clause) ||
    /\b(nothing|no content|the (newly )?(created|updated|deleted|new) (?!result|data|value))\b/i.test(clause);
  if (section === 'returns' || GIVES_BACK.test(lead) || RESULT_HOLDS.test(lead)) return adds(text);
  const given = GIVES_BACK.exec(text) ?? RESULT_HOLDS.exec(text);
  if (given && !ON_FAILURE.test(text.slice(0, given.index))) {
    // "Returns at most 30 results per page" is about how many, and says nothing of what.
    const rest = text
      .slice(given.index + given[0].length)
      .replace(/^ (?:at (?:most|least)|up to|a maximum of|only|more)? ?\d* ?(?:results|items)\b.*/i, '');
    if (adds(rest)) return true;
  }
  if (section === 'examples') return false;
  const passive = IS_RETURNED.exec(text);
  if (passive && !/\b(page|up to|errors?)\b/i.test(text)) return adds(text.replace(passive[0], ' '));
  return listsWhatItFetches(statement, item);
}

/** The sentence that says what comes back. */
export function findResultProse(item: Item): string | undefined {
  if (item.returns && substance(item.returns, item) > 0) return item.returns;
  const statement = statementsIn(item, 'returns', 'body', 'use', 'examples').find((candidate) =>
    describesResult(candidate, item),
  );
  return statement && inFull(statement);
}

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
