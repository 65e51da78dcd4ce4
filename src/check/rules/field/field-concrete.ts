import { quote } from '../../../model/wording.ts';
import { substance } from '../../reading/sentences.ts';
import { fail, NOT_ENGLISH, pass } from '../../rule.ts';
import { fieldRule, fieldSample } from './field-rule.ts';

const INSTRUCTS =
  /(?:^|[.;,] )(?:enter|select|choose|pick|type|check|tick|set|specify|provide|leave|link|use|record|paste|look up)\b|\b(?:indicates|specifies|determines) (?:whether|which)\b|\b(?:if|when) (?:checked|selected|enabled|true|set)\b/i;
const NAMES_SETTER =
  /\b(?:automatically|read[- ]only|calculated|(?:set|populated|filled(?: in)?|updated|assigned|maintained|copied|generated|returned|provided|entered) (?:by|from|when|on|after))\b/i;

export const fieldConcrete = fieldRule({
  id: 'field-concrete',
  summary: 'The help text says concretely what to enter, or who sets the value.',
  reason: 'The reader has the cursor in the field, and wants to know what to type or whether to leave it alone.',
  poor: fieldSample('Deposit', 'Currency', 'This field holds relevant deposit information.'),
  good: fieldSample('Deposit', 'Currency', 'Enter the amount held before move-in, in euros.'),
  judge({ label, formula }, item, { english }) {
    const fix = formula
      ? `Say that ${label} is calculated, and from what.`
      : `Write "Enter <what goes in ${label}, and where to find it>." or "Set by <who or what>, when <event>."`;
    if (!item.description) return fail('Nothing says what to enter or who sets it.', fix);
    if (!english) return NOT_ENGLISH;
    const facts = substance(
      item.description,
      item,
      `${label} field enter select choose hold store contain indicate record`,
    );
    const concrete =
      INSTRUCTS.test(item.description) || NAMES_SETTER.test(item.description) ? facts > 0 : facts > 2 && !formula;
    return concrete
      ? pass(quote(item.description))
      : fail(`${quote(item.description)} does not say what to enter or who sets it.`, fix);
  },
});
