import { InputError } from '../../model/diagnostic.ts';
import { asText } from '../../model/json.ts';
import type { Adapter } from '../context.ts';
import { redactCall } from '../secrets.ts';

export const callLogAdapter: Adapter = {
  recognises: (value) =>
    ('skill' in value || 'timestamp' in value) && ('params' in value || ('skill' in value && 'result' in value)),
  read(value, place, context) {
    const skill = asText(value.skill);
    if (!skill)
      throw new InputError(
        'This logged call names no skill.',
        'Each line of a call log is {timestamp, skill, params, result}.',
      );
    context.found.calls.push({
      skill,
      params: redactCall(value.params ?? {}),
      result: redactCall(value.result),
      source: context.at(place.line),
    });
  },
};
