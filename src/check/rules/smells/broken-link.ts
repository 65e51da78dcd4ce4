import { code, listOf, quote } from '../../../model/wording.ts';
import { nearest } from '../../../read/suggest.ts';
import { CHOSEN_BY_DESCRIPTION, fail, NO_SMELL, type Rule, SMELLS } from '../../rule.ts';

/** Suggestions look at this many siblings, so that many broken links in a huge collection stay cheap. */
const MOST_COMPARED = 500;

export const brokenLink: Rule = {
  id: 'broken-link',
  group: SMELLS,
  kinds: CHOSEN_BY_DESCRIPTION,
  summary: 'It sends the agent to an item that does not exist.',
  reason: 'The agent will try the name, or tell the user that the feature exists.',
  blindSpot: 'A tool that the agent has but that this catalog does not hold. Waive the rule there.',
  poor: '- name: list_tickets\n  description: For one ticket, use fetch_ticket instead.\n- name: get_ticket\n  description: Reads one ticket.',
  good: '- name: list_tickets\n  description: For one ticket, use get_ticket instead.\n- name: get_ticket\n  description: Reads one ticket.',
  judge(item, { graph }) {
    const broken = graph.broken.get(item.id) ?? [];
    const [first] = broken;
    if (!first) return NO_SMELL;
    const siblings = (graph.siblings.get(item.collection) ?? [])
      .slice(0, MOST_COMPARED)
      .filter((other) => other !== item);
    const closest = nearest(
      first.name,
      siblings.map(({ name }) => name),
      Math.ceil(first.name.length / 2),
    );
    const names = broken.map(({ name }) => name);
    return fail(
      `No item is named ${listOf(names.map(code))}: ${quote(first.context)}`,
      `Correct or remove ${code(first.name)}.${closest ? ` The nearest name is ${code(closest)}.` : ''}`,
      names,
    );
  },
};
