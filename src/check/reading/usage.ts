import type { Item } from '../../model/item.ts';
import { inFull, openingOf, type Statement } from '../../read/prose/statements.ts';
import { statementsIn, substance } from './sentences.ts';

const SELF = String.raw`(?:this(?: \w+)?? (?:tool|function|skill|flow|command|endpoint|one|method|prompt)|the tool|this|it|me)`;
const CLAUSE = String.raw`(?:^\W*|[,;:(–—] ?|\b(?:and|but|so|then|or) )`;
const INVOKE = String.raw`(?:use|call|invoke|run|choose|pick|prefer|trigger|try|select|reach for|start with|activate|load)`;
const MODAL = String.raw`(?:(?:always|only|please|just|typically|first|you (?:can|should|must|may)(?: always| only)?) )*`;
const SITUATION = String.raw`when(?:ever)?|if|once|after|before|while|during|any ?time|as soon as|in (?:cases?|situations?) where|where`;
const INTENT = String.raw`for|to|as|on|with|in|at|instead of|rather than|over`;
const LINK = String.raw`(?: \([^)]{0,60}\))?(?: (?:only|first|primarily|mainly|directly|proactively|immediately|also))*,? (${SITUATION}|${INTENT})\b`;
const FITTING = String.raw`best|ideal|useful|perfect|good|great|essential|invaluable|helpful|handy|suited|suitable|designed|intended|meant|recommended|excellent|appropriate|valuable|optimi[sz]ed|built|(?:primary|right|correct|main|preferred|go-to|only) (?:tool|way|choice)|first step|starting point|entry point`;

const re = (source: string): RegExp => new RegExp(source, 'i');
/** Each gives the linking word and leaves the situation after it. */
const CUES = [
  re(String.raw`${CLAUSE}${MODAL}${INVOKE} ${SELF}${LINK}`),
  re(
    String.raw`${CLAUSE}${MODAL}(?:use|used|call|invoke|trigger|triggers|activates?|start here)(?: only| first)? (${SITUATION}|for|to|on)\b`,
  ),
  re(
    String.raw`(?:${CLAUSE}|\b(?:${SELF}|results?) )(?:(?:should|can|must|may|is to) (?:only |always |also )?be|is (?:\w+ly )?|typically|commonly|often|to be) ?(?:used|called|invoked|run)(?! (?:in|at|with) )${LINK}`,
  ),
  re(
    String.raw`(?<!\b(?:not|n't|never)(?: \w+)? )\b(?:${FITTING})(?: used| suited| choice)?:? (${SITUATION}|for|to|as)\b`,
  ),
  re(String.raw`(?:${CLAUSE}|\b${SELF} (?:can )?)(helps?|answers?)(?: you| users?| with| to)*\b`),
  re(
    String.raw`(?:^\W*(?:or )?|\w )(when(?:ever)?|if) (?=(?:the |a )?(?:users?|customers?|someone|people|caller|you) (?:\w+ly )?(?:asks?|wants?|needs?|says?|requests?|mentions?|wish\w*|(?:is|are) (?:asking|looking|trying)|would like)\b[^,]*$(?<!:))`,
  ),
  re(String.raw`^\W*(for) (?!example|instance|more)(?=[^,:]*$)`),
];
const CONDITION_FIRST = re(
  String.raw`^\W*(?:${SITUATION}|the moment|for|to) (.+?),? ${MODAL}(?:${INVOKE} ${SELF}|this is the (?:tool|one))\b`,
);
const REFUSED = re(String.raw`\b(?:do not|don't|never|avoid|not)(?: \w+)? (?:${INVOKE}|using|used)\b`);

function situationIn(statement: Statement, item: Item): boolean {
  const { text, section, lead } = statement;
  if (section === 'use') return substance(text, item) > 0;
  const full = lead && /\b(use|call|for|when|helps?)\b/i.test(lead) ? `${lead} ${text}` : text;
  const condition = CONDITION_FIRST.exec(full);
  if (condition && !REFUSED.test(full)) return substance(condition[1] ?? '', item) > 0;
  const opening = openingOf(item.description);
  return CUES.some((cue) => {
    const match = cue.exec(full);
    if (!match || REFUSED.test(full.slice(0, match.index + match[0].length))) return false;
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
  const statement = statementsIn(item, 'body', 'use').find((candidate) => situationIn(candidate, item));
  return statement && inFull(statement);
}

/** A cue with nothing behind it, to quote when the rule fails. */
export function findEmptyUsage(item: Item): string | undefined {
  return statementsIn(item, 'body', 'use').find(
    ({ text, section }) => section === 'use' || (!REFUSED.test(text) && CUES.slice(0, 4).some((cue) => cue.test(text))),
  )?.text;
}
