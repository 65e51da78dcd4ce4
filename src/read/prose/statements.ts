import { remembered } from './remembered.ts';
import { STOP_WORDS } from './words.ts';

export type Section = 'body' | 'parameters' | 'returns' | 'errors' | 'examples' | 'use' | 'avoid' | 'prerequisites';

/** One sentence or list entry of a description, with the place that it stands in. */
export interface Statement {
  text: string;
  section: Section;
  /** The heading or lead-in that the statement continues, such as "Do not use for". */
  lead: string;
  /** An entry of a numbered list, and so a step in a sequence. */
  step?: boolean | undefined;
}

const HEADINGS: [Section, RegExp][] = [
  [
    'avoid',
    /^(when not to (use|call)|(do not|don't|never) (use|call)( (this|it))?( tool)?( (when|for|if|to))?$|not (suitable |intended )?for$|avoid( when| for| if)?$|limitations?$|out of scope|alternatives?$)/,
  ],
  [
    'use',
    /^(when to (use|call)|use ?cases?$|(common|typical|example) use ?cases$|(always )?use( this| it)?( tool)? (when|for|if)$|(best|good|ideal|useful|perfect) for$|triggers?$|scenarios?$)/,
  ],
  [
    'parameters',
    /^((keyword |required |optional |input )?(args|arguments|params?|parameters|inputs?)|takes|options|参数)$/,
  ],
  [
    'returns',
    /^(returns?|return (value|format|type)s?|yields|outputs?( format)?|(response|results?)( format| structure| fields)?|返回值?)$/,
  ],
  [
    'errors',
    /^(raises|throws|(possible |common )?errors?( codes| handling| responses)?|exceptions?|failure modes|异常)$/,
  ],
  ['examples', /^((usage |query )?examples?( usage| calls?| queries| interaction)?|示例)$/],
  ['prerequisites', /^(prerequisites?|preconditions?|requirements|requires|before you (start|call))$/],
];
const TAGS =
  /<(\/?)(use_?-?cases?|when[_-](?:not[_-])?to[_-]use|instructions?|important(?:_notes?)?|notes?|examples?|returns?|description|purpose|limitations|errors|prerequisites|hints?|tips?)>/gi;
const BULLET = /^(?:[-*+•→✓✗✅❌]|\d{1,2}[.)])\s+/u;
const ENTRY = /^\*{0,2}`?[\w.[\]-]{1,60}`?\*{0,2}(?: ?\([^)]{0,80}\))?\s?[:：]/;
const LONGEST_STATEMENT = 1200;

function sectionOf(label: string): Section | undefined {
  const plain = label
    .toLowerCase()
    .replace(/[_-]/g, ' ')
    .replace(/[^\p{L}' ]/gu, '')
    .trim();
  return HEADINGS.find(([, pattern]) => pattern.test(plain))?.[0];
}

export function splitSentences(text: string): string[] {
  const sentences = text.split(
    /(?<=[.!?]["'”)]?)(?<!\b(?:e\.g|i\.e|vs|approx|incl|cf)\.)(?<!\betc\.(?= [a-z(]))\s+|(?<=[。！？])/,
  );
  // Every later pattern runs on one statement, so this bound keeps them all quick.
  const bounded = sentences.flatMap((sentence) =>
    sentence.length > LONGEST_STATEMENT ? (sentence.match(/[^]{1,1200}/gu) ?? []) : sentence,
  );
  return bounded.map((sentence) => sentence.trim()).filter(Boolean);
}

/** Removes the indentation that a docstring inherits from the code around it. */
export function dedent(text: string): string {
  const [first = '', ...rest] = text.replace(/\r\n?/g, '\n').split('\n');
  const indents = rest.filter((line) => line.trim()).map((line) => line.length - line.trimStart().length);
  const margin =
    first.trimEnd().endsWith(':') || BULLET.test(first) ? 0 : indents.reduce((a, b) => Math.min(a, b), Infinity);
  return [first, ...rest.map((line) => line.slice(margin))].join('\n').trim();
}

/** Rewrites tags and Sphinx, JSDoc and NumPy fields as plain headings. */
function plainHeadings(text: string): string {
  return text
    .replace(TAGS, (_tag, closing: string, name: string) => (closing ? '\n\n#\n' : `\n\n# ${name}\n`))
    .replace(/^[ \t]{0,40}[:@]param (?:\{[^}\n]{0,80}\} |\w+ (?=\w+:))?(\w+):?/gm, 'Args:\n  $1:')
    .replace(/^[ \t]{0,40}[:@](?:raises?|throws) \{?(\w+)\}?:?/gm, 'Raises:\n  $1:')
    .replace(/^[ \t]{0,40}[:@]returns?:?/gm, 'Returns:')
    .replace(/^[ \t]{0,40}(\w[\w ]{0,30})\n[ \t]{0,40}[-=]{3,80}$/gm, '# $1');
}

function wrapsOn(previous: string, line: string): boolean {
  if (/[.!?。]$/.test(previous.slice(-1))) return true;
  const lastWord = previous.slice(-20).split(' ').at(-1) ?? '';
  return !/^\p{Lu}/u.test(line) || lastWord.endsWith(',') || STOP_WORDS.has(lastWord);
}

interface Heading {
  label: string;
  rest: string;
  /** Markdown headings and tags hold until the next one; "Label:" holds until the text steps back out. */
  lasting: boolean;
}

function headingOf(line: string): Heading | undefined {
  const marked = /^#{1,6}(?: (.*))?$/.exec(line) ?? /^\*\*([^*]{1,60})\*\*:?$/.exec(line);
  if (marked) return { label: (marked[1] ?? '').replace(/:$/, ''), rest: '', lasting: true };
  const labelled = /^\W{0,4}([\p{L}' ]{2,40}?)\*{0,2}[:：]\*{0,2}(.*)$/u.exec(line);
  if (!labelled?.[1] || BULLET.test(line)) return undefined;
  const rest = labelled[2]?.trim() ?? '';
  return sectionOf(labelled[1]) ||
    (!rest && labelled[1].split(' ').length <= 3 && !/\b(use|call|for|with|includ\w+|to|when|if)$/i.test(labelled[1]))
    ? { label: labelled[1], rest, lasting: false }
    : undefined;
}

function toBlocks(text: string): Statement[] {
  const blocks: Statement[] = [];
  let scope = { section: 'body' as Section, lead: '', indent: 0, lasting: true, filled: false };
  let open: (Statement & { indent: number; listed: boolean }) | undefined;
  let [listLead, lastLine] = ['', ''];
  let [afterGap, fenced] = [false, false];

  for (const raw of plainHeadings(dedent(text)).split('\n')) {
    let line = raw.trim();
    if (line.startsWith('```')) fenced = !fenced && !line.slice(3).includes('```');
    if (!line || line.startsWith('```')) {
      [open, afterGap] = [undefined, true];
      continue;
    }
    if (fenced) {
      blocks.push({
        text: line,
        section: scope.section === 'returns' ? 'returns' : 'examples',
        lead: scope.lead,
      });
      continue;
    }
    const indent = raw.length - raw.trimStart().length;
    const bullet = BULLET.test(line);
    const keyed = scope.section === 'parameters' || scope.section === 'errors';
    const insideReturns = scope.section === 'returns' && !scope.lasting && (indent > scope.indent || !scope.filled);
    const heading =
      (insideReturns || (keyed && (indent > scope.indent || /^[a-z]/.test(line)))) && !line.startsWith('#')
        ? undefined
        : headingOf(line);
    if (heading) {
      scope = {
        section: sectionOf(heading.label) ?? 'body',
        lead: heading.label,
        indent,
        lasting: heading.lasting,
        filled: false,
      };
      [open, listLead, line] = [undefined, '', heading.rest];
      if (!line) continue;
    } else if (
      !scope.lasting &&
      scope.filled &&
      !bullet &&
      indent <= scope.indent &&
      !(keyed && ENTRY.test(line)) &&
      (afterGap || (open && (open.listed || open.indent > indent) && /^\p{Lu}/u.test(line)))
    ) {
      scope = { section: 'body', lead: '', indent: 0, lasting: true, filled: false };
      open = undefined;
    }
    const entry = bullet || (keyed && ENTRY.test(line));
    const nested = keyed && open !== undefined && indent > open.indent;
    if (
      open &&
      (nested ||
        (!entry && wrapsOn(lastLine, line) && !(open.listed && indent <= open.indent && /^\p{Lu}/u.test(line))))
    ) {
      open.text += (nested && bullet ? '\n' : ' ') + line;
    } else {
      const previous = blocks.at(-1)?.text ?? '';
      if (!bullet) listLead = '';
      else if (!open?.listed && scope.filled && previous.endsWith(':'))
        listLead = splitSentences(previous).at(-1)?.slice(0, -1) ?? '';
      else if (!scope.filled && previous.endsWith(':') && !scope.lead) listLead = previous.slice(0, -1);
      open = {
        text: line.replace(BULLET, ''),
        section: scope.section,
        lead: listLead || scope.lead,
        step: /^\d/.test(line) && bullet,
        indent,
        listed: bullet,
      };
      blocks.push(open);
    }
    [scope.filled, afterGap, lastLine] = [true, false, line];
  }
  return blocks;
}

/** In a description written on one line, "Returns:" or "Use cases:" heads only its own sentence. */
function withInlineLabel(statement: Statement): Statement {
  const heading = statement.section === 'body' && statement.text.includes(':') ? headingOf(statement.text) : undefined;
  if (!heading?.rest) return statement;
  const section = sectionOf(heading.label);
  // Within a line, a bare "Avoid:" is as often about how to write an argument.
  const refuses = section === 'avoid' && /\b(not|don't|never|scope)\b/i.test(heading.label);
  return section === 'use' || section === 'returns' || refuses
    ? { ...statement, text: heading.rest, section, lead: heading.label }
    : statement;
}

export const statementsOf = remembered((description): readonly Statement[] =>
  toBlocks(description).flatMap(({ text, section, lead, step }) => {
    const parts =
      section === 'parameters' || section === 'errors' ? [text.slice(0, LONGEST_STATEMENT * 2)] : splitSentences(text);
    return parts.map((part) => withInlineLabel({ text: part, section, lead, step }));
  }),
);

/** The statement with the lead-in that gives it its sense. */
export function inFull({ lead, text }: Statement): string {
  return lead ? `${lead}: ${text}` : text;
}

const NOTICE =
  /^\W{0,4}(deprecated\b|(this \w+ is|now) deprecated|(use|call) \S+ instead\b|(important|warning|note|caution|beta|experimental)\W{0,3}[:\]!])/i;

/** The sentence that opens a description, once any notice before it is passed over. */
export function openingOf(description: string): Statement | undefined {
  const statements = statementsOf(description);
  return statements.find(({ text, section }) => section === 'body' && !NOTICE.test(text)) ?? statements[0];
}

/** Reads `name (type): text` and `name - text`, as written under Args and Raises. */
export function splitEntry(text: string): { key: string; text: string } | undefined {
  const match = /^\*{0,2}`?([\w.[\]-]{1,60})`?\*{0,2}(?: ?\([^)]{0,80}\))?(?:\s?[:：]| [-–—] )\*{0,2}\s*([^]*)$/.exec(
    text,
  );
  return match?.[1] ? { key: match[1], text: match[2] ?? '' } : undefined;
}
