import type { Component, Prop } from '../model/component.ts';
import type { ReportItem } from '../model/report.ts';

interface Risk {
  applies(prop: Prop): boolean;
  /** The author has covered the risk if an anti-pattern matches. */
  covered: RegExp;
  rule: string;
  reason: string;
}

const named =
  (pattern: RegExp) =>
  (prop: Prop): boolean =>
    pattern.test(prop.name);

const RISKS: Risk[] = [
  {
    applies: ({ name, values }) =>
      /^(destructive|danger)$/.test(name) ||
      (values ?? []).some((value) => /^(destructive|danger|critical)$/.test(String(value))),
    covered: /destructive|danger|critical/i,
    rule: 'Do not use the destructive style for something that can be undone.',
    reason: 'It stops warning people once they see it everywhere.',
  },
  {
    applies: named(/^size$/),
    covered: /\bsizes?\b/i,
    rule: 'Do not mix sizes within one group.',
    reason: 'Size reads as importance.',
  },
  {
    applies: named(/^(is)?disabled$/i),
    covered: /disabl/i,
    rule: 'Do not disable it without showing why.',
    reason: 'People cannot tell what would enable it, and a keyboard skips it.',
  },
  {
    applies: named(/icon/i),
    covered: /\bicons?\b/i,
    rule: 'Do not show an icon alone without an accessible name.',
    reason: 'A screen reader has nothing to announce.',
  },
  {
    applies: named(/^on(Click|Press)$/),
    covered: /navigat|\blinks?\b/i,
    rule: 'Do not navigate from the click handler.',
    reason: 'A link can be opened in a new tab, copied and announced as one.',
  },
];

/** Misuses that a component's props invite and that its author has not covered. Advice only: they are not scored. */
export function anticipate({ props, antiPatterns }: Component): NonNullable<ReportItem['anticipated']> {
  const written = antiPatterns.map(({ rule, reason }) => `${rule} ${reason}`).join(' ');
  return RISKS.flatMap(({ applies, covered, rule, reason }) => {
    const prop = props.find(applies);
    return prop && !covered.test(written) ? [{ prop: prop.name, rule, reason }] : [];
  });
}
