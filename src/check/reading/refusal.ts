import type { Item } from '../../model/item.ts';
import { inFull, type Statement } from '../../read/prose/statements.ts';
import { statementsIn, substance } from './sentences.ts';

const SELF = String.raw`(?:this(?: tool| function| skill| flow| one| endpoint)?|it|the tool)`;
const SUBJECT = String.raw`(?:^\W*|[,;:(–—] ?|\b(?:and|but|so|${SELF}|results?|the search) )`;
const re = (source: string): RegExp => new RegExp(source, 'i');

const PROHIBITION = re(
  String.raw`\b(?:do not|don['’]t|never|avoid|(?:should|must) ?(?:not|n['’]t|never)(?: be)?) (?:use|used|using|call|called|calling|invoke|trigger|run|reach for|rely on)\b(?: ${SELF})?(?= (?:for|when|if|to|on|with|unless|until|in|as|after|before|while|during|just|without|more|twice|again|otherwise|\w+ly)\b|\W*$|,| and\b)`,
);
/** Each is followed by the case that is not served. */
const LIMITS = [
  PROHIBITION,
  re(
    String.raw`${SUBJECT}(?:is |it['’]s )?(?:not|never|isn['’]t) (?:for|(?:intended|meant|suitable|suited|designed|appropriate|recommended|useful|needed|to be used|the (?:right )?(?:tool|way|one|place)) (?:for|to|when|if|as)|an? (?:substitute|replacement|way) (?:for|to))\b`,
  ),
  re(
    String.raw`${SUBJECT}(?:does ?(?:not|n['’]t)|cannot|can['’]t|will not|won['’]t|is unable to|never(?= \w+[^s\W]s\b)) (?!require|need|matter|exist|fail|throw|raise|exceed|have|use\b|be (?!used)|guess|ask|share|make up|invent|assume|pass|provide)`,
  ),
  re(
    String.raw`\b(?:unsuitable for|no support for|wrong (?:tool|choice) (?:for|when|if)|(?:skip|avoid|no need to (?:use|call)) ${SELF} (?:when|if|for|on|unless)|but not(?: for)?|except (?:for|when))\b`,
  ),
  re(
    String.raw`\b(?:(?:use|call)(?: ${SELF})? only|only (?:use|call)(?: ${SELF})?|but only|(?:used|called) only|only be (?:used|called)) (?:for|when|if|to|on|with|after|before|once)\b`,
  ),
  re(
    String.raw`${SUBJECT}(?:only (?:for|supports?|handles?|covers?|works (?:for|with|on)|applies to)|(?:supports?|handles?|covers?|works|applies) only)\b`,
  ),
  /^\W*only (?=[\w -]{3,60} (?:can be|are|is) \w+ed\b)|\b(?:is|are) only (?:available|supported) for\b/i,
  re(String.raw`^\W*(?:${SELF} )?(?:excludes|omits|leaves out)\b`),
  re(String.raw`^\W*(?:${SELF} is )?not an? (?=[\w -]{3,40} (?:tool|skill|flow)\b)`),
  /, NOT (?!be\b)/,
];
/** Each is preceded by the case that is not served. */
const UNSUPPORTED =
  /\b(?:is|are) (?:not |un)(?:currently |yet )?(?:supported|covered|handled|searched|included|served|indexed)\b|\b(?:is|are) (?:out of scope|excluded|(?:handled|covered|served) (?:elsewhere|separately))\b|\b(?:cannot|can['’]t) be \w+(?: \w+)? (?:here|this way|(?:with|by|through) (?:this|it))\b/i;
const REDIRECT =
  /(?<!\b(?:not|never|n't) )\b(?:use|call|try|prefer|see) (?!this\b|it\b)(?:the |an? )?\W?([\w.-]+)[^.;]{0,60}\binstead\b(?! of)/i;

const WARNS_OFF_ANOTHER = /\b(?:do not|don't|never)(?: ever)?:? use (?:the )?[\w/-]+ tool\b/i;

export interface Refusal {
  statement: Statement;
  /** Where the words about the unserved case begin in the statement. */
  from: number;
  substantial: boolean;
}

function refusalIn(statement: Statement, item: Item): Refusal | undefined {
  const { text, section, lead } = statement;
  const verdict = (from: number, clause: string): Refusal => ({
    statement,
    from,
    substantial: substance(clause, item) > 0,
  });
  if (section === 'avoid' || (lead && PROHIBITION.test(lead))) return verdict(0, text);
  // What another tool cannot do is no limit of this one.
  if (WARNS_OFF_ANOTHER.test(text) && !PROHIBITION.test(text)) return undefined;
  const leadingCase = /^\W*(?:if|when|for|to|unless) [^,]+/i.exec(text)?.[0];
  for (const limit of LIMITS) {
    const match = limit.exec(text);
    if (match)
      return verdict(
        leadingCase ? 0 : match.index,
        `${leadingCase ?? ''} ${text.slice(match.index + match[0].length)}`,
      );
  }
  const unsupported = UNSUPPORTED.exec(text);
  if (unsupported) return verdict(0, text.slice(0, unsupported.index));
  const redirect = REDIRECT.exec(text);
  const isOwnOption = item.parameters.some(
    ({ name, enum: values }) => name === redirect?.[1] || values?.includes(redirect?.[1]),
  );
  return redirect && !isOwnOption ? verdict(0, text.replace(redirect[0], ' ')) : undefined;
}

/** The sentences that name a case which the item does not serve. */
export function findRefusals(item: Item): Refusal[] {
  return statementsIn(item, 'body', 'use', 'avoid').flatMap((statement) => refusalIn(statement, item) ?? []);
}

export function refusalText({ statement }: Refusal): string {
  return statement.section === 'avoid' ? inFull(statement) : statement.text;
}

/** "Only for drafts" limits the item, but its words still say what it is for. */
export function narrowsOnly({ statement, from }: Refusal): boolean {
  return (
    statement.section !== 'avoid' &&
    /\bonly\b/i.test(statement.text.slice(from, from + 40)) &&
    !/\b(not|never|n['’]t)\b/i.test(statement.text)
  );
}
