import { oneLine } from '../model/wording.ts';
import type { Statement } from '../read/prose/statements.ts';

/**
 * How a sentence relates its own item to one that it names.
 * `replaces`: use this one instead of that. `needs`: call that first. `feeds`: call that next.
 */
export type Relation = 'instead' | 'replaces' | 'needs' | 'feeds' | 'mention';

export interface Setting {
  statement: Statement;
  /** The statement before, which often holds the condition: "Not for drafts. Use x." */
  previous: string;
  /** The sentence up to the name, and the part of that since the last name. */
  before: string;
  sinceLast: string;
  /** The sentence from the name to the next name. */
  after: string;
  /** Words of the item's parameter names. */
  inputs: Set<string>;
}

const ARTICLE = String.raw`(?:the |a |an )?(?:separate |dedicated |other )?(?:tool |skill |flow )?$`;
const pattern = (source: string): RegExp => new RegExp(source + ARTICLE, 'i');
const DIRECTS = pattern(
  String.raw`\b(?:use|call|see|try|prefer|run|invoke|choose|pick|(?:consider|try|recommend|suggest) (?:using|calling)|consider|(?:switch|go|turn|refer|fall back|migrate) to|reach for|go with|(?:that|this) is(?: what)?|that's|(?:belongs?|goes|go) (?:to|in|through)|(?:handled|covered|served|done) (?:by|with)),? `,
);
const DISPLACES = pattern(
  String.raw`\b(?:instead of|rather than|(?<=\bthis(?: tool)?,? \(?)not|in place of|over|replaces|supersedes|(?:replacement for|successor (?:to|of))|prefer (?:this|it)(?: tool)? to) (?:using |calling )?`,
);
const SUCCEEDED = pattern(String.raw`\b(?:(?:replaced|superseded) (?:by|with)|in favou?r of|renamed to|moved to) `);
const SOURCED = pattern(
  String.raw`\b(?:from|(?:returned|provided|given|created|issued|produced|listed|obtained|found|retrieved|started|generated|made|opened|reported) (?:by|via|with|using|through|in)|(?:result|output|response)s? of|after|requires?|needs?|depends on|once) (?:a |an |the )?(?:(?:prior|previous|earlier|successful) )?(?:call(?:ing)? (?:to )?|using |running )?`,
);
const PRECEDES = pattern(
  String.raw`\b(?:before|prior to|then|afterwards?|next|followed by|follow(?:ed)? up with|(?:pass|feed|give|hand)\w* .{0,60}(?:to|into)|(?:input|argument) (?:to|for|of)|use[ds]? (?:it |them |this |these )?(?:with|in|by)|(?:needed|required) (?:by|for|in)|until(?: you)?),? (?:you )?(?:can )?(?:call(?:ing)? |us(?:e|ing) |run(?:ning)? )?`,
);
const NEGATED = pattern(
  String.raw`\b(?:do not|don't|never|not|no need to|without) (?:\w+ )?(?:use|call|using|calling) `,
);
const FIRST = /^[^.;]{0,80}?\b(?:first|beforehand|before (?:this|it|you|\w+ing))\b/i;
const OBTAINS =
  /\bto (?:get|obtain|find|look up|discover|retrieve|list|see|fetch|resolve|check|identify|determine)\b([^.;,]{0,80})/i;
const LACKS = /\b(?:(?:do not|don't|does not|doesn't) (?:yet )?(?:know|have)|unknown|not (?:known|sure)|unsure)\b/i;
const DEPRECATED = /\b(?:deprecated|obsolete|legacy|superseded|replaced by)\b|废弃|弃用/i;
const REFUSAL =
  /\b(?:do not|don't|never|avoid)(?: use| call| trigger| using)?(?: this| it)?(?: tool| skill| flow)? ((?:for|to|when|if|on|with) [^;:–—]+)|\bnot (?:\w+ )?((?:for|to) [^;:–—]+)|\b(?:does not|doesn't|cannot|can't|won't|will not|(?<=\bit )never) ([^;:–—(]+)/i;

/** "Use x to find the order id" prepares this call when an id is what this call takes. */
function preparesInput({ before, after, inputs }: Setting): boolean {
  const wanted = (OBTAINS.exec(after) ?? OBTAINS.exec(before))?.[1]?.toLowerCase().match(/[a-z]+/g) ?? [];
  const isKey = (word: string): boolean =>
    /^(id|identifier|key|code|token|name|slug|sha|number|uuid|handle|url)s?$/.test(word);
  const takes = (word: string): boolean => inputs.has(word) || inputs.has(word.replace(/s$/, ''));
  return (
    wanted.some((word) => isKey(word) && takes(word)) ||
    wanted.some((word) => /^(valid|available|supported|possible)$/.test(word))
  );
}

function chineseRelation({ sinceLast, after }: Setting): Relation {
  if (/先|通过|来自/.test(sinceLast.slice(-12)) || /^.{0,8}(获取|得到|返回的|之后)/.test(after)) return 'needs';
  return /改用|请使用|请用|代替|替代/.test(sinceLast.slice(-8)) ? 'instead' : 'mention';
}

export function relationOf(setting: Setting): Relation {
  const { statement, before, sinceLast, after } = setting;
  const near = sinceLast.slice(-120);
  if (/\p{Script=Han}/u.test(near + after)) return chineseRelation(setting);
  if (statement.section === 'examples' || NEGATED.test(near)) return 'mention';
  if (SUCCEEDED.test(near)) return 'instead';
  if (DISPLACES.test(near))
    return before === sinceLast && /\b(this|it)\b|^\W*(use|prefer(red)?|replaces|supersedes)\b/i.test(before)
      ? 'replaces'
      : 'mention';
  const directs = DIRECTS.test(near);
  if (
    directs &&
    (/^[^.;]{0,60}\binstead\b/i.test(after) ||
      /\binstead\b(?! of)/i.test(near) ||
      DEPRECATED.test(`${statement.lead} ${before}`))
  )
    return 'instead';
  if (statement.section === 'prerequisites' || SOURCED.test(near) || FIRST.test(after)) return 'needs';
  if (
    directs &&
    (/\b(first|before (calling|using|this|you)|must|beforehand)\b/i.test(near) ||
      LACKS.test(before) ||
      preparesInput(setting))
  )
    return 'needs';
  const conditional = /^\W*(if|when)\b/i.test(before) && /\bthen\b/i.test(near);
  if (
    (PRECEDES.test(near) && !conditional) ||
    (directs && /\b(then|afterwards?|after (this|that|\w+ing)|next)\b/i.test(near) && !conditional) ||
    /^ (afterwards?|next|once)\b/i.test(after)
  )
    return 'feeds';
  if (statement.section === 'avoid') return 'instead';
  if (statement.step) return 'mention';
  if (directs)
    return statement.section !== 'parameters' &&
      !/\bsee also\b/i.test(before) &&
      (conditionOf(setting) !== '' || /\bprefer\b/i.test(near))
      ? 'instead'
      : 'mention';
  return /^(?: tool)? (?:is (?:the |much )?(?:better|preferred|right|(?:faster|quicker|cheaper|simpler)(?! than))|should be (?:used|preferred)|(?:does|handles|covers) (?:that|those|this))/i.test(
    after,
  )
    ? 'instead'
    : 'mention';
}

function tidy(condition: string): string {
  return oneLine(condition)
    .replace(
      /[\s,(]{0,4}(?:then |and |so |but |please |you (?:should|can|must) )*(?:(?:do not|don't) use this(?: tool)?(?: and)?|use|call|see|try|prefer)?(?: the)?[\s,.;:(]{0,4}$/i,
      '',
    )
    .replace(/ instead$|\)$(?<!\([^)]*\))/i, '')
    .replace(/^(?:if|when|whenever) /i, '')
    .replace(/^(For|To|On|With)\b/, (word) => word.toLowerCase());
}

/** The case in which the named item is the better choice, in the author's words. */
export function conditionOf({ statement, previous, before, sinceLast, after }: Setting): string {
  const clause =
    sinceLast
      .slice(-400)
      .split(/[;(]| [–—] /)
      .at(-1) ?? '';
  const leading =
    /(?:^\W*|, (?:and |but )?)((?:if|when|whenever|for|to) .+?)(?:[,:]? (?:then |please |you (?:should|can|must) )*(?:do not|don't|use|call|see|try|prefer|consider|switch|go|run|that is)\b|, (?:the )?$)/i.exec(
      clause,
    )?.[1];
  const trailing =
    /^(?:\([^)]{0,80}\))?(?: tool| skill| flow)?(?: instead(?: of this(?: tool| one)?)?)?,? (?:only )?((?:for|to|when|if|whenever) (?!th(?:at|ose|ese|is)\W*$)(?:[^;.]|\.(?=\w))+)/i.exec(
      after,
    )?.[1];
  const refusal =
    REFUSAL.exec(before) ??
    (/^\W*(please )?(use|call|see|try|prefer|for th)/i.test(before) ? REFUSAL.exec(previous) : null);
  const refused = refusal && (refusal[1] ?? refusal[2] ?? `to ${refusal[3]?.replace(/^(\w+[^s\W])s\b/, '$1')}`);
  const subject = /^([\w -]{3,80}?) (?:belongs? (?:to|in)|(?:is|are) (?:handled|covered|served) by) (?:the )?$/i.exec(
    clause,
  )?.[1];
  const question = /^\W*(?:use|call|try) (?:the )?$/i.test(before) ? /^(.{3,120})\?$/.exec(previous)?.[1] : undefined;
  const found =
    (leading && !/^for th(at|ose|ese|is)$/i.test(leading) ? leading : undefined) ??
    trailing ??
    refused ??
    (subject && !/^(th(at|ose|ese|is)|it|they)$/i.test(subject)
      ? `for ${subject.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase())}`
      : undefined) ??
    question ??
    (statement.section === 'avoid' ? before : '');
  return tidy(found) || (DEPRECATED.test(`${statement.lead} ${previous} ${before}`) ? DEPRECATION : '');
}

export const DEPRECATION = 'always: this one is deprecated';
