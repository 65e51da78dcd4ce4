// Skillbook reads this file without running it, zod schemas included.
import { defineSkill } from 'skillbook';
import { z } from 'zod';

const country = z.string().length(2).describe('An ISO 3166 code, such as GB.');
const postcode = z.string().describe('As the buyer typed it, such as LS1 4AP.');
const unsupportedCountry = {
  code: 'INVALID_INPUT',
  message: 'No carrier on the account serves this country.',
  suggestion: 'Ask the merchant to add an international carrier under Settings.',
};

export const verifyAddress = defineSkill({
  name: 'verify_address',
  description:
    "Matches a postal address against the carriers' records, correcting its spelling. " +
    'Call it whenever a buyer gives a new delivery address. For a locker or a shop counter, use find_pickup_points instead.',
  annotations: { readOnlyHint: true },
  audience: 'partner',
  parameters: z.object({ street: z.string().describe('Number and street, such as 12 Wharf Lane.'), postcode, country }),
  returns: z.object({
    deliverable: z.boolean().describe('False when nothing matches.'),
    address_id: z.string().optional().describe('Present when it is deliverable.'),
  }),
  errors: [unsupportedCountry],
});

export const findPickupPoints = defineSkill({
  name: 'find_pickup_points',
  description:
    'Lists lockers and shops near a postcode that hold parcels for collection. ' +
    'Use it when a buyer will not be at home. For delivery to the door, use verify_address instead.',
  annotations: { readOnlyHint: true },
  audience: 'partner',
  parameters: z.object({
    postcode,
    country,
    limit: z.number().int().min(1).max(20).default(5).describe('How many places to return.'),
  }),
  returns: z.object({
    places: z
      .array(
        z.object({
          address_id: z.string().describe('Use it as the destination.'),
          metres: z.number().describe('Walking distance.'),
        }),
      )
      .describe('Nearest first.'),
    total: z.number().int().describe('Places within five kilometres.'),
  }),
  errors: [unsupportedCountry],
});
