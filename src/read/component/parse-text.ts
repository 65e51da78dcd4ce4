import type { ComponentDefinition } from '../../model/definitions.ts';
import { clip } from '../../model/wording.ts';
import { readAccessibility, readAntiPatterns, readComposition, readExamples, readProps } from './sections.ts';

export interface ComponentText {
  definition: ComponentDefinition;
  /** The block as written, from its first section to its last line. */
  text: string;
  line: number;
  strayLines: { line: number; text: string }[];
}

const HEADING =
  /^(#{1,6} )?(?:\*\*|__)?(?:\d[.)] )?(purpose|props|anti[- ]?patterns|composition|accessibility|examples):?(?:\*\*|__)?:?$/i;
const DETAILS = {
  collection: 'collection',
  category: 'category',
  status: 'status',
  version: 'version',
  'challenge rating': 'challengeRating',
  tags: 'tags',
  audience: 'audience',
} as const;
const DETAIL = new RegExp(`^(${Object.keys(DETAILS).join('|')}): (.+)$`, 'i');
const FEWEST_SECTIONS = 3;

interface Block {
  /** Where the text before the block starts. */
  preamble: number;
  start: number;
  end: number;
  sections: Map<string, { from: number; to: number }>;
}

function findBlocks(lines: string[]): Block[] {
  const blocks: Block[] = [];
  let open: (Block & { level: number; section: { from: number; to: number } }) | undefined;
  let fenceOpenedInside = false;
  for (const [index, raw] of lines.entries()) {
    const line = raw.trim();
    const heading = fenceOpenedInside || line.length > 40 ? null : HEADING.exec(line);
    const name = heading?.[2]?.toLowerCase().replace(/[- ]/, '');
    // Inside an example, "Props:" is a label and not a new section.
    if (name && !(open?.sections.has(name) && name !== 'purpose')) {
      const section = { from: index + 1, to: index + 1 };
      if (!open || open.sections.has(name)) {
        if (open) leaveNameToNextBlock(open, lines);
        open = {
          preamble: blocks.at(-1)?.end ?? 0,
          start: index,
          end: index + 1,
          sections: new Map(),
          level: (heading?.[1]?.length ?? 1) - 1,
          section,
        };
        blocks.push(open);
      }
      open.sections.set(name, (open.section = section));
      open.end = index + 1;
    } else if (open) {
      const level = /^#{1,6}(?= )/.exec(line)?.[0].length ?? 7;
      // A bare fence that follows finished text closes the fence that holds the whole block.
      const isFence = line.startsWith('```');
      const wrapped =
        lines.slice(open.preamble, isFence ? open.start : 0).filter((before) => before.trim().startsWith('```'))
          .length %
          2 ===
        1;
      const ends =
        /^(-{3,}|\*{3,})$/.test(line) ||
        level <= (open.level || 2) - Number(open.level > 0 && open.sections.size < 6) ||
        (isFence && wrapped && line.length <= 4);
      if (ends && !fenceOpenedInside) open = undefined;
      else {
        if (isFence) fenceOpenedInside = !fenceOpenedInside;
        open.end = open.section.to = index + 1;
      }
    }
  }
  return blocks.filter(
    ({ sections }) =>
      sections.size >= FEWEST_SECTIONS &&
      sections.has('purpose') &&
      (sections.has('props') || sections.has('antipatterns')),
  );
}

/** When one block runs straight into the next, its last short line is the next one's name. */
function leaveNameToNextBlock(block: Block & { section: { from: number; to: number } }, lines: string[]): void {
  let end = block.end;
  while (end > block.section.from && (!lines[end - 1]?.trim() || DETAIL.test(lines[end - 1] ?? ''))) end--;
  if (end > block.section.from && nameIn(lines[end - 1] ?? '')) block.end = block.section.to = end - 1;
}

function nameIn(line: string): string | undefined {
  const text = line.trim().replace(/^#{1,6} |\*\*|`/g, '');
  const labelled = /^(?:component(?: name)?|name): ?(.{1,200})$/i.exec(text)?.[1];
  return (
    labelled ??
    (/^[\p{L}\p{N}][\p{L}\p{N}./_ -]{0,60}$/u.test(text) &&
    text.split(' ').length <= 3 &&
    !/\.$|description|overview|output/i.test(text)
      ? text
      : undefined)
  );
}

/** The line just above the block, else a heading above it, else the file's name as the text spells it. */
function findName(before: string[], text: string, fallback: string): string {
  const written = before
    .map((line) => line.trim())
    .filter((line) => line && !DETAIL.test(line) && !/^(```|---|===)/.test(line));
  const labelled = written.findLast((line) => /^\W{0,3}(component(?: name)?|name)\W{0,2}:/i.test(line));
  const name = [labelled, written.at(-1), ...written.filter((line) => line.startsWith('#')).reverse()]
    .map((line) => nameIn(line ?? ''))
    .find(Boolean);
  const squeezed = fallback.replace(/[-_ ]/g, '').toLowerCase();
  return (
    name ??
    text
      .match(/\b[A-Z][A-Za-z\d]{1,60}\b/g)
      ?.find((word) => word.toLowerCase() === squeezed && word !== word.toUpperCase()) ??
    fallback
  );
}

function detailsIn(before: string[]): Partial<ComponentDefinition> {
  const details = before.slice(-12).flatMap((line): [string, unknown][] => {
    const [, label = '', value = ''] = DETAIL.exec(line.trim()) ?? [];
    const key = label && DETAILS[label.toLowerCase() as keyof typeof DETAILS];
    return key ? [[key, key === 'tags' || key === 'audience' ? value.split(/, ?/) : value]] : [];
  });
  return Object.fromEntries(details);
}

/** Finds every six-section description in a text, whether it stands alone or inside a Markdown page. */
export function parseComponentTexts(source: string, fallbackName: string): ComponentText[] {
  if (!/purpose/i.test(source)) return [];
  const lines = source.split('\n');
  return findBlocks(lines).map(({ preamble, start, end, sections }) => {
    const section = (name: string): string[] => lines.slice(sections.get(name)?.from ?? 0, sections.get(name)?.to ?? 0);
    const text = lines.slice(start, end).join('\n').trim();
    const before = lines.slice(preamble, start);
    const strayLines: ComponentText['strayLines'] = [];
    const propsFrom = sections.get('props')?.from ?? 0;
    const definition: ComponentDefinition = {
      ...detailsIn(before),
      component: findName(before, text, fallbackName),
      purpose: section('purpose').join('\n'),
      props: readProps(section('props'), (index) =>
        strayLines.push({ line: propsFrom + index + 1, text: clip(lines[propsFrom + index] ?? '', 60) }),
      ),
      antiPatterns: readAntiPatterns(section('antipatterns')),
      ...readComposition(section('composition')),
      accessibility: readAccessibility(section('accessibility')),
      examples: readExamples(section('examples')),
    };
    return { definition, text, line: start + 1, strayLines };
  });
}
