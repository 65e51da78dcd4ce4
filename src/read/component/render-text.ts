import type { Component, Member } from '../../model/component.ts';
import { renderPropLine } from './props.ts';

function labelled(label: string, value: string | number | undefined): string[] {
  return value === undefined || value === '' ? [] : [`${label}: ${value}`];
}

function listed(label: string, entries: string[]): string[] {
  return entries.length === 0 ? [] : [`${label}:`, ...entries.map((entry) => `- ${entry}`)];
}

function memberLines(label: string, members: Member[]): string[] {
  return listed(
    label,
    members.map(({ name, description }) => (description ? `${name}: ${description}` : name)),
  );
}

function code(label: string, text: string): string[] {
  return text.includes('\n') ? [`${label}:`, text] : labelled(label, text);
}

/** The six sections as plain text, which is all that Figma's description field shows. */
export function renderSections(component: Component): string {
  const { composition, accessibility } = component;
  const sections = {
    PURPOSE: [component.purpose],
    PROPS: component.props.map(renderPropLine),
    'ANTI-PATTERNS': component.antiPatterns.map(({ rule, reason, observed }) =>
      `- ${observed ? '[observed] ' : ''}${rule} ${reason}`.trimEnd(),
    ),
    COMPOSITION: [
      ...labelled('Can contain', composition.canContain.join(', ')),
      ...labelled('Can be contained in', composition.canBeContainedIn.join(', ')),
      ...labelled('Typically used with', composition.typicallyUsedWith.join(', ')),
      ...labelled('Composed of', component.composedOf.join(', ')),
      ...listed('Constraints', composition.constraints),
      ...memberLines('Slots', component.slots),
      ...memberLines('Events', component.events),
      ...memberLines('Parts', component.parts),
      ...memberLines('Tokens', component.tokens),
    ],
    ACCESSIBILITY: [
      ...labelled('Role', accessibility.role),
      ...labelled('Keyboard pattern', accessibility.keyboardPattern),
      ...listed(
        'Keyboard',
        accessibility.keyboardInteractions.map(({ key, action }) => (key ? `${key}: ${action}` : action)),
      ),
      ...labelled('Focus', accessibility.focusManagement),
      ...listed('Required ARIA', accessibility.requiredAria),
      ...labelled('Announcement', accessibility.screenReaderAnnouncement),
      ...listed('Notes', accessibility.notes),
    ],
    EXAMPLES: component.examples.map(({ intent, configuration, expectedDom }, index) =>
      [
        `${index > 0 ? '\n' : ''}Intent: ${intent}`.trimEnd(),
        ...code('Configuration', configuration),
        ...code('Expected DOM output', expectedDom),
      ].join('\n'),
    ),
  };
  return Object.entries(sections)
    .map(([heading, lines]) => [heading, ...lines].filter(Boolean).join('\n'))
    .join('\n\n');
}

/** The name, and the facts that the six sections have no place for. */
export function renderHeader(name: string, component: Component, extra: Record<string, string> = {}): string {
  const details = {
    ...extra,
    Category: component.category,
    Status: component.status,
    Version: component.version,
    'Challenge rating': component.challengeRating,
  };
  const title =
    /^[\w.-]{1,60}$/.test(name) && !/description|overview|output|\.$|^_/i.test(name) ? name : `Component: ${name}`;
  return [title, ...Object.entries(details).flatMap(([label, value]) => labelled(label, value))].join('\n');
}
