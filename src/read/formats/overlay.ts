import { overlaySchema } from '../../model/definitions.ts';
import { asObject, asText, isObject, type JsonObject, objectsIn } from '../../model/json.ts';
import type { Adapter } from '../context.ts';
import { checkTextLengths } from '../create-item.ts';
import { copyPosition, lineOf } from '../syntax/positions.ts';
import { validate } from '../validate.ts';

const HINT = `An overlay adds ${Object.keys(overlaySchema.shape).join(', ')}. It cannot change what the agent reads.`;

function entriesOf({ overlays }: JsonObject): { id: string; value: unknown; line: number | undefined }[] {
  if (!Array.isArray(overlays))
    return Object.entries(asObject(overlays)).map(([id, value]) => ({ id, value, line: lineOf(overlays, id) }));
  return objectsIn(overlays).map((entry) => {
    const { id, ...rest } = entry;
    return { id: asText(id) ?? '', value: copyPosition(entry, rest), line: lineOf(entry) };
  });
}

export const overlayAdapter: Adapter = {
  recognises: (value) =>
    Object.keys(value).every((key) => ['overlays', '$schema'].includes(key)) &&
    (isObject(value.overlays) || objectsIn(value.overlays).length > 0),
  read(file, place, context) {
    for (const { id, value, line = place.line } of entriesOf(file)) {
      context.attempt(line, () => {
        checkTextLengths(value, id);
        context.found.overlays.push({
          id,
          overlay: validate(overlaySchema, value, `In the overlay for "${id}"`, HINT),
          source: context.at(line),
        });
      });
    }
  },
};
