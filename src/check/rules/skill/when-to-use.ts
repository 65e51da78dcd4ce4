import { quote } from '../../../model/wording.ts';
import { nameInWords } from '../../reading/sentences.ts';
import { findEmptyUsage, findUsage } from '../../reading/usage.ts';
import { CHOSEN_BY_DESCRIPTION, fail, NOT_ENGLISH, pass, type Rule } from '../../rule.ts';

export const whenToUse: Rule = {
  id: 'when-to-use',
  group: 'description',
  kinds: CHOSEN_BY_DESCRIPTION,
  summary: 'It names a situation or an intent that calls for it.',
  reason:
    "The agent starts from a user's request, not from your API. A named situation is what it matches that request against.",
  blindSpot: 'A situation that is only implied by what the tool does, and whether a named one is the right one.',
  poor: 'name: get_tracking\ndescription: Reads the carrier scans of a parcel. Use this when needed.',
  good: 'name: get_tracking\ndescription: Reads the carrier scans of a parcel. Call it when a buyer asks why an order is late.',
  judge(item, { english }) {
    if (!english) return NOT_ENGLISH;
    const usage = findUsage(item);
    if (usage) return pass(quote(usage));
    const empty = findEmptyUsage(item);
    return fail(
      empty
        ? `${quote(empty)} names no situation beyond what it does.`
        : 'No sentence names a situation that calls for it.',
      `Add: "Use this when <the request or moment that calls for ${nameInWords(item)}>."`,
    );
  },
};
