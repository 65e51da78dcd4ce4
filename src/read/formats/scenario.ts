import { scenarioSchema } from '../../model/definitions.ts';
import type { Adapter } from '../context.ts';
import { checkTextLengths } from '../create-item.ts';
import { validate } from '../validate.ts';

export const scenarioAdapter: Adapter = {
  recognises: (value, place) =>
    'expectedSkill' in value || (place.within === 'scenarios' && typeof value.request === 'string'),
  read(value, place, context) {
    checkTextLengths(value, 'a scenario');
    const scenario = validate(
      scenarioSchema,
      value,
      'In this scenario',
      'A scenario is {request, expectedSkill, reason}.',
    );
    context.found.scenarios.push({ ...scenario, source: context.at(place.line) });
  },
};
