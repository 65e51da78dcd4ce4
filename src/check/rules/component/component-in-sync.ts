import { listOf } from '../../../model/wording.ts';
import { fail, notApplicable, pass } from '../../rule.ts';
import { componentRule, componentSample } from './component-rule.ts';

const forms = (fallback: string): Record<string, string> => ({
  'chip.txt':
    'Chip\n\nPURPOSE\nShows one active filter.\n\nPROPS\nremovable | boolean | true | Shows the remove icon.\n\nEXAMPLES',
  'chip.yaml': componentSample(`props:\n  - { name: removable, type: boolean, default: ${fallback} }`),
});

export const componentInSync = componentRule({
  id: 'component-in-sync',
  summary: 'The text and the JSON agree, where both exist.',
  reason: 'A design tool reads one and a code generator the other. When they differ, so do the screens.',
  poor: forms('false'),
  good: forms('true'),
  judge(_component, { formDifferences, name }) {
    if (!formDifferences) return notApplicable('It has one form only.');
    if (formDifferences.length === 0) return pass('The text and the JSON agree.');
    return fail(
      `Between the two forms, ${listOf(formDifferences)}.`,
      `Correct one form of ${name}, and write the other from it with \`skillbook export\`.`,
      formDifferences,
    );
  },
});
