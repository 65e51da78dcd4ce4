import { quote } from '../../../model/wording.ts';
import { fail, pass } from '../../rule.ts';
import { fieldRule, fieldSample } from './field-rule.ts';

export const fieldHelp = fieldRule({
  id: 'field-help',
  summary: 'The field has help text.',
  reason: 'It is the only explanation that the person, or the agent, filling in the record sees.',
  poor: fieldSample('Deposit', 'Currency', ''),
  good: fieldSample('Deposit', 'Currency', 'Enter the amount held before move-in, in euros.'),
  judge({ label, adminNote }, { description }) {
    if (description) return pass(quote(description));
    return fail(
      'There is no help text.',
      `Add inlineHelpText that says what to enter in ${label}, or who sets it.${adminNote ? ` Its description is a start: ${quote(adminNote)}` : ''}`,
    );
  },
});
