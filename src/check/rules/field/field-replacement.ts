import { quote } from '../../../model/wording.ts';
import { substance } from '../../reading/sentences.ts';
import { fail, notApplicable, pass } from '../../rule.ts';
import { fieldRule, fieldSample } from './field-rule.ts';

export const fieldReplacement = fieldRule({
  id: 'field-replacement',
  summary: 'A deprecated field names its replacement.',
  reason: 'Told only what not to use, people keep using it.',
  poor: fieldSample('Bond', 'Currency', 'Deprecated. Do not use.'),
  good: fieldSample('Bond', 'Currency', 'Deprecated. Use Deposit instead.'),
  judge({ label }, item) {
    if (!item.deprecated) return notApplicable('It is not deprecated.');
    const replacement =
      /(?<!\bnot )\b(?:use|see|replaced (?:by|with)|superseded by|favou?r of) ([^.]+)/i.exec(item.description)?.[1] ??
      '';
    const named = substance(replacement, item, 'field') > 0 || /\bno replacement\b/i.test(item.description);
    return named
      ? pass(quote(item.description))
      : fail(
          `${label} is deprecated, and its help text names no replacement.`,
          'Add "Use <the new field> instead.", or "There is no replacement."',
        );
  },
});
