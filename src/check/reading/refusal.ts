import type { Item } from '../../model/item.ts';
import { inFull, openingOf, type Statement } from '../../read/prose/statements.ts';
import { inOwnVoice, isAboutArguments, pattern, SELF } from './self.ts';
import { statementsIn, substance } from './sentences.ts';

/** The item as the subject of a clause, named or left out. In "if it does not", it is something else. */
const SUBJECT = String.raw`(?:^|[,;:(|–—] ?| - |(?<!\b(?:if|when|unless|whether|that|as|since) )\b(?:and|but|so|${SELF}|results?|the (?:search|response|output|list)) )(?:currently |also |\w+ally )?`;
const HERE = String.raw`(?:here|this way|(?:with|by|through|using|via|on|from) ${SELF})`;

const PROHIBITION = pattern(
  String.raw`\b(?:do not|don't|never|avoid|(?:should|must) ?(?:not|n't|never)(?: be)?|no need to|rarely need to|prohibited from being) (?:use|used|using|call|called|calling|invoke|trigger|run|reach for|rely on)\b(?: ${SELF})?(?= (?:for|when|if|to|on|with|unless|until|in|as|after|before|while|during|just|without|more|twice|again|otherwise|\w+ly)\b|\W*$|,| and\b)`,
);
/** Each is followed by the case that is not served. */
const EXCLUSIONS = [
  PROHIBITION,
  pattern(
    String.raw`${SUBJECT}(?:is |it's )?(?:not|never|isn't) (?:for|(?:intended|meant|suitable|suited|designed|appropriate|recommended|ideal|useful|needed|available|supported|compatible|to be used|the (?:right |best )?(?:tool|way|one|place|choice)) (?:for|to|when|if|as|on|in|with)|an? (?:substitute|replacement|way) (?:for|to))\b`,
  ),
  pattern(
    String.raw`${SUBJECT}(?:does ?(?:not|n't)|do not(?= include| contain| cover)|cannot|can't|will not|won't|is (?:unable|not able) to|never(?= \w+[^s\W]s\b)):? (?!(?:\w+ly )?(?:require|need|matter|exist|fail|throw|raise|exceed|have|use\b|be (?!used)|guess|ask|share|make up|invent|assume|pass|wait|persist|block|stop|apply if|combine|support pagination|(?:change|modify|alter|affect|mutate|write) (?:any|(?:\w+ )?state\b)))`,
  ),
  pattern(
    String.raw`\b(?:cannot|can't|no way to|not possible to) (?!be )(?=[^,;]{3,80} ${HERE}\b)|\byou (?:cannot|can't) (?!use|specify|provide|pass|set|combine|find|undo)`,
  ),
  pattern(
    String.raw`\b(?:unsuitable for|no support for|wrong (?:tool|choice) (?:for|when|if)|(?:skip|avoid) ${SELF} (?:when|if|for|on|unless)|but not(?! (?:both|limited|yet|required|necessarily))(?: for)?|(?<=\b(?:works|supports|covers|handles|all|any|every)\b.*)except)\b`,
  ),
  pattern(
    String.raw`(?:^|^${SELF} |^the \w+ |\()(?:\w+ly )?(?:excludes|omits|leaves out|filters out|ignores|skips)\b(?!.* by default)`,
  ),
  pattern(String.raw`^(?:${SELF} is )?not an? (?=[\w -]{3,40} (?:tool|skill|flow)\b)`),
];
/** Each is followed by the only case that is served. */
const RESTRICTIONS = [
  pattern(
    String.raw`\b(?:(?:use|call|run)(?: ${SELF})? only|only (?:use|call|run|invoke)(?: ${SELF})?|but only|(?<=(?:^|${SELF} )(?:\w+ ){0,2})(?:(?:used|called) only|only be (?:used|called))) (?:for|when|if|to|on|with|after|before|once)\b|\bif and only if\b`,
  ),
  pattern(
    String.raw`${SUBJECT}(?:is )?(?:only (?:for|supports?|handles?|covers?|accepts|works? (?:for|with|on|in|when|if)|applies to|(?:available|valid|applicable) (?:for|on|in|to))|(?:supports?|handles?|covers?|works|applies|available|allowed) only(?! within)|(?:is )?(?:limited|restricted) to(?! \w* ?\w* ?\d))\b`,
  ),
  /^only (?!one\b|(?:the )?(?:first|top|last|provided|specified|fields)\b)(?=[^,;]{3,80} (?:can be \w+|(?:are|is) (?:\w+able|supported|allowed|accepted|included|searched|covered|indexed|listed))\b)/i,
  /\b(?:is|are) (?:currently )?only (?:available|supported) (?:for|on|in)\b|\bcan only (?:be (?!one\b|used|called)\w+ed (?:if|for|before|while|when)|see|access|read|search|update|handle|find)\b/i,
];
/** Each is preceded by the case that is not served. */
const UNSUPPORTED = pattern(
  String.raw`\b(?:is|are) (?:currently )?(?:not |un)(?:currently |yet )?(?:supported|covered|handled|searched|included|served|indexed|permitted)\b|\b(?:is|are) (?:out of scope|excluded(?! from)|filtered out|(?:handled|covered|served) (?:elsewhere|separately))\b|\b(?:cannot|can't) be (?:\w+(?: \w+)? ${HERE}|(?<=^(?:\w+ ){1,3}\w+'?t be )(?:modified|changed|edited|updated|deleted))\b`,
);
/** "Drafts, not sent mail" and "(not individual files)", where the sentence is about what the item does. */
const CONTRAST =
  /(?:, | - | \(|, and )(?:not|never|excluding) (?!be\b|just|only|both|yet|implemented|required|recommended|case|\w+ed\b|\w+ible\b)|\((?=[\w .]{2,30}(?<!read|name|names|content) only\))/i;
const REDIRECT =
  /(?<!\b(?:not|never|n't) )\b(?:use|using|call|try|prefer|see) (?!this\b|it\b)(?:the |an? )?\W?[\w.-]+[^.;]{0,60}\binstead\b(?! of)|(?<=^(?:for|if|to|when) .*)\b(?:use|refer to|see) (?:the |an? )?(?:[\w`'"-]+ ){1,5}(?:tools|endpoints?)\b(?! first| to)/i;

const WARNS_OFF_ANOTHER = /\b(?:do not|don't|never)(?: ever)?:? use (?:the )?[\w/-]+ tool\b/i;
const ARGUMENT_ADVICE =
  /^(?:use|provide|pass|specify|requires?|must|you|the \w+ (?:must|should|is|can))\b|\b(?:must|should) be\b/i;
const PERMISSION =
  /\b(?:owners?|admins?|administrators?|permissions?|allowed director\w+|credentials|authenticated|plan|subscri\w+)\b/i;

export interface Refusal {
  statement: Statement;
  /** Where the words about the unserved case begin in the statement. */
  from: number;
  substantial: boolean;
}

function refusalIn(statement: Statement, item: Item): Refusal | undefined {
  const { section, lead } = statement;
  const text = inOwnVoice(statement.text, item);
  const verdict = (from: number, clause: string): Refusal => ({
    statement,
    from: from && Math.max(0, statement.text.indexOf(text.slice(from, from + 8))),
    substantial: substance(clause, item) > 0,
  });
  if (section === 'returns' && !/^(?:this tool|do not|don't)\b/i.test(text)) return undefined;
  if (section === 'avoid' || (lead && PROHIBITION.test(lead))) return verdict(0, text);
  if (/^["'`][\w-]+["'`]: /.test(text)) return undefined;
  // What another tool cannot do is no limit of this one.
  if (WARNS_OFF_ANOTHER.test(text) && !PROHIBITION.test(text)) return undefined;
  const leadingCase = /^(?:if|when|for|to|unless) [^,]+/i.exec(text)?.[0];
  const describesItem =
    (statement === openingOf(item.description) || /^(?:this|it|returns)\b/i.test(text)) && !ARGUMENT_ADVICE.test(text);
  for (const limit of [...EXCLUSIONS, ...RESTRICTIONS, ...(describesItem ? [CONTRAST] : [])]) {
    const match = limit.exec(text);
    if (!match) continue;
    const rest = text.slice(match.index + match[0].length);
    const clause = text.slice(0, match.index).split(/[;.] /).at(-1) + match[0] + (rest.split(/[;,(]| - /)[0] ?? '');
    if (isAboutArguments(clause, item) || (RESTRICTIONS.includes(limit) && PERMISSION.test(rest))) continue;
    return verdict(leadingCase ? 0 : match.index, `${leadingCase ?? ''} ${rest}`);
  }
  if (isAboutArguments(text, item)) return undefined;
  const unsupported = UNSUPPORTED.exec(text);
  if (unsupported) return verdict(0, text.slice(0, unsupported.index));
  const redirect = REDIRECT.exec(text);
  return redirect ? verdict(0, text.replace(redirect[0], ' ')) : undefined;
}

/** The sentences that name a case which the item does not serve. */
export function findRefusals(item: Item): Refusal[] {
  return statementsIn(item, 'body', 'use', 'avoid', 'returns').flatMap((statement) => refusalIn(statement, item) ?? []);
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
