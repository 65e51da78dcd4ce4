import { count, formatNumber } from '../../../model/wording.ts';
import { CHOSEN_BY_DESCRIPTION, fail, NO_SMELL, type Rule, SMELLS } from '../../rule.ts';

export const descriptionLength: Rule = {
  id: 'description-length',
  group: SMELLS,
  kinds: CHOSEN_BY_DESCRIPTION,
  summary: 'The description is under 50 or over 2,000 characters.',
  reason: 'A very short one cannot say what, when and with what result. A very long one is paid for on every request.',
  thresholds: { min: 50, max: 2000 },
  poor: 'name: get_stock\ndescription: Reads stock.',
  good: 'name: get_stock\ndescription: Reads how many units of a product each warehouse can ship today.',
  judge({ description, name }, { limits }) {
    const { length } = [...description.trim()];
    const evidence = `The description has ${count(length, 'character')}`;
    if (length > limits.max)
      return fail(
        `${evidence}; the limit is ${formatNumber(limits.max)}.`,
        'Cut what the schema already says, and move tutorials to a guide.',
        ['long'],
      );
    return length < limits.min
      ? fail(`${evidence}; the least is ${limits.min}.`, `Say what ${name} does, when to use it and what it returns.`, [
          'short',
        ])
      : NO_SMELL;
  },
};
