import type { Item } from '../../model/item.ts';
import { inFull, openingOf, type Statement } from '../../read/prose/statements.ts';
import { statementsIn, substance } from './sentences.ts';

const SELF = String.raw`(?:this(?: \w+)?? (?:tool|function|skill|flow|command|endpoint|one|method|prompt)|the tool|this|it|me)`;
const CLAUSE = String.raw`(?:^\W*|[,;:(–—] ?|\b(?:and|but|so|then|or) )`;
const INVOKE = String.raw`(?:use|call|invoke|run|choose|pick|prefer|trigger|try|select|reach for|start with|activate|load)`;
const MODAL = String.raw`(?:(?:always|only|please|just|first|also|\w+ly|you (?:can|should|must|may|need to|have to)) ){0,4}`;
const SITUATION = String.raw`when(?:ever)?|if|once|after|before|while|during|any ?time|as soon as|in (?:cases?|situations?) where|where`;
const INTENT = String.raw`for|to|as|on|with|in|at|instead of|rather than|over`;
const LINK = String.raw`(?: \([^)]{0,60}\))?(?: (?:only|first|also|\w+ly)){0,3},? (${SITUATION}|${INTENT})\b`;
const FITTING = String.raw`best|ideal|useful|perfect|good|great|essential|invaluable|helpful|handy|suited|suitable|designed|intended|meant|recommended|excellent|appropriate|valuable|optimi[sz]ed|built|(?:primary|right|correct|main|preferred|go-to|only) (?:tool|way|choice)|first step|starting point|entry point`;

const re = (source: string): RegExp => new RegExp(source, 'i');
/** Each gives the linking word and leaves the situation after it. */
const CUES = [
  re(String.raw`${CLAUSE}${MODAL}${INVOKE} ${SELF}${LINK}`),
  re(
    String.raw`${CLAUSE}${MODAL}(?:use|used|call|invoke|trigger|triggers|activates?|start here)(?: only| first)? (${SITUATION}|for|to|on)\b`,
  ),
  re(
    String.raw`(?:${CLAUSE}|\b(?:${SELF}|results?) )(?:(?:should|can|must|may|is to) (?:only |always |also )?be|is (?:\w+ly )?|typically|commonly|often|to be) ?(?:used|called|invoked|run)(?! (?:in|with|at(?! the (?:start|beginning|end))) )${LINK}`,
  ),
  re(
    String.raw`(?<!\b(?:not|n't|never)(?: \w+)? )\b(?:${FITTING})(?: used| suited| choice)?:? (${SITUATION}|for|to|as)\b`,
  ),
  re(
    String.raw`(?:${CLAUSE}|\b${SELF} (?:can )?)(helps?|answers? (?:questions|queries)(?= (?:like|such|about)))(?: you| users?| with| to){0,3}\b`,
  ),
  re(
    String.raw`(?:^\W*(?:or )?|\w )(when(?:ever)?|if) (?=(?:the |a )?(?:users?|customers?|someone|people|caller|you) (?:\w+ly )?(?:asks?|wants?|needs?|says?|requests?|mentions?|wish\w*|(?:is|are) (?:asking|looking|trying)|would like)\b[^,]*$(?<!:))`,
  ),
  re(String.raw`\b(to) (?:show|display|visuali[sz]e|see|compare|help)\b.*\b(?:such as|for example|e\.g\.)`),
  re(String.raw`\b(?:usually|typically|commonly|often|mainly) used (to|for|when)\b`),
  re(
    String.raw`^\W*(?:(?:${SELF} )?(?:is )?(?:needed|required|applies|applicable)|you(?:['’]ll| will)? (?:want|need) ${SELF}) (${SITUATION})\b`,
  ),
  re(String.raw`^\W*(for) (?!example|instance|more)(?=[^,:]*$)`),
];
const CONDITION_FIRST = re(
  String.raw`^\W*(?:\w+: )?(?:${SITUATION}|the moment|for|to) (.+?)\b(?:(?:${INVOKE}|(?:consider|recommend|try) (?:using|calling)) ${SELF}|this (?:tool )?is the (?:\w+ )?(?:tool|one)|(?<=^(?:after|once) .*, )this tool)\b`,
);
/** A request in a user's own words is a situation too. */
const SAMPLE_REQUEST =
  /\b(?:user(?:[_ ](?:input|query|prompt|request|asks?|says?)|(?=:))|(?:example|sample|typical)(?: user)? (?:requests?|questions?|prompts?)|(?:requests?|questions?) (?:like|such as))s?\W{1,4}((?:\w+['’]?\w* ){3,}.*)/i;
const SENDS_ELSEWHERE =
  /\b(?:use|call|see|try|prefer) (?:the )?(?:\w+ )?(?:\W{0,2}[a-z]+(?:[_-]|(?=[A-Z]))\w|['"`]\w+\W{1,2} tool)/;
const REFUSED = re(String.raw`\b(?:do not|don't|never|avoid|not)(?: \w+)? (?:${INVOKE}|using|used)\b`);

function situationIn(statement: Statement, item: Item): boolean {
  const { section, lead } = statement;
  const text = statement.text.replaceAll('*', '');
  const sample = /[:"'`“]/.test(lead + text) ? SAMPLE_REQUEST.exec(inFull(statement)) : null;
  if (sample && /[:"'`“]/.test(sample[0].slice(0, -(sample[1]?.length ?? 0))) && substance(sample[1] ?? '', item) > 0)
    return true;
  if (section !== 'body') return section === 'use' && substance(text, item) > 0;
  const full = lead && /\b(use|call|for|when|helps?)\b/i.test(lead) ? `${lead} ${text}` : text;
  const condition = CONDITION_FIRST.exec(full);
  if (condition && !REFUSED.test(full)) return substance(condition[1] ?? '', item) > 0;
  if (
    SENDS_ELSEWHERE.test(full.replace(/^./, (letter) => letter.toLowerCase())) &&
    !/\b(this|it)\b/i.test(full) &&
    !full.includes(item.name)
  )
    return false;
  const opening = openingOf(item.description);
  return CUES.some((cue) => {
    const match = cue.exec(full);
    if (
      !match ||
      item.parameters.some(({ name }) => match[0].endsWith(`se ${name}`)) ||
      REFUSED.test(full.slice(0, match.index + match[0].length))
    )
      return false;
    const rest =
      full.slice(match.index + match[0].length).split(/;| but not\b|\b(?:do not|don't|never) use\b/i)[0] ?? '';
    if (/^(when|if|once|after|before|while|during|any|as soon|where|in )/i.test(match[1] ?? ''))
      return substance(rest, item) > 0;
    // "Use this to …" names an intent only when it says more than the purpose did.
    return opening === statement ? substance(rest, item) > 1 : substance(rest, item, opening?.text) > 0;
  });
}

/** The sentence that says when to use the item. */
export function findUsage(item: Item): string | undefined {
  const statement = statementsIn(item, 'body', 'use', 'examples').find((candidate) => situationIn(candidate, item));
  return statement && inFull(statement);
}

/** A cue with nothing behind it, to quote when the rule fails. */
export function findEmptyUsage(item: Item): string | undefined {
  return statementsIn(item, 'body', 'use').find(
    ({ text, section }) => section === 'use' || (!REFUSED.test(text) && CUES.slice(0, 4).some((cue) => cue.test(text))),
  )?.text;
}
