import type { Parameter } from '../../model/item.ts';
import { unique } from '../../model/lists.ts';

const OPEN_ENDED =
  /\b(e\.g|eg|for (example|instance)|examples?|such as|like|etc|and so on|and more|comma[- ](separated|delimited)|separated by|any other|or an?)\b|…|\.\.\.|例如|比如|如[：:"“']|等/i;
const CLOSED =
  /\b(?:one of(?: the following)?|either|(?:valid|allowed|possible|supported|accepted|available) (?:values|options|choices|types|modes|actions|methods)(?: are| is)?|(?:options|choices|values)(?: are|(?=:))|must be|can be)\b:?\s*([^]+)|可选值[为是：:]*([^]+)/i;
/** In "required for 'add' or 'reply'", the quoted words belong to another parameter or tool. */
const ABOUT_SOMETHING_ELSE = /^[^"'`“]*\b(?:for|from|by|with|when|if|in|is) (?:the )?["'`“]/i;
const QUOTED = /(?<![\w])["'`“]([\w+./ -]{1,30})["'`”](?!\w)/g;
const TOKEN = String.raw`[\w+-]{1,30}(?: \([^)]{1,40}\))?`;
const BARE_LIST = new RegExp(
  String.raw`^[[({]?(${TOKEN}(?:(?:,? or |,? and |, ?| ?[|/、] ?)${TOKEN}){1,40})[\])}]?(?:[.;\n]|$| \()`,
);

function bareList(text: string): string[] {
  return (
    BARE_LIST.exec(text)?.[1]
      ?.replace(/ \([^)]*\)/g, '')
      .split(/,? or |,? and |, ?| ?[|/、] ?/) ?? []
  );
}

/** The fixed set of values that a parameter's description lists, if it lists one. */
export function choicesInProse({ description: whole }: Parameter): string[] {
  const description = whole.slice(0, 2000);
  if (!/[,|/、\n]| or /.test(description)) return [];
  const closed = CLOSED.exec(description);
  const scope = closed ? (closed[1] ?? closed[2] ?? '') : description;
  if (OPEN_ENDED.test(closed ? (scope.split(/\.\s/)[0] ?? '') : description)) return [];
  const bullets = [...scope.matchAll(/(?:^|\n) {0,8}[-*] ["'`]?([\w-]{1,40})["'`]?(?=:| -|\n|$| \()/g)].map(
    (match) => match[1] ?? '',
  );
  const quoted = unique([...scope.matchAll(QUOTED)].map((match) => match[1] ?? ''));
  const offered =
    closed || (/["'`”](?: [^"'`.]{0,40})?(?:,|,? or|\/|\|) ?["'`“]/.test(scope) && !ABOUT_SOMETHING_ELSE.test(scope));
  const afterMark = bareList(/(?:: |\()([^:(]*)$/.exec(description.split(/\.\s/)[0] ?? '')?.[1] ?? '');
  const bare = closed
    ? bareList(scope)
    : afterMark.length > 2 || /[a-z] ?\| ?[a-z]/i.test(description) || /^(asc|desc)/i.test(afterMark[0] ?? '')
      ? afterMark
      : [];
  return (
    [closed ? bullets : [], offered ? quoted : [], bare].find(
      (list) => list.length >= 2 && !list.some((value) => /^(YYYY|MM|DD|HH)/.test(value)),
    ) ?? []
  );
}
