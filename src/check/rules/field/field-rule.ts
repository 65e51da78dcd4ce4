import type { Field, Item } from '../../../model/item.ts';
import { notApplicable, type Rule, type RuleContext, type Verdict } from '../../rule.ts';

type FieldRule = Omit<Rule, 'group' | 'kinds' | 'judge'> & {
  judge(field: Field, item: Item, context: RuleContext): Verdict;
};

export function fieldRule(rule: FieldRule): Rule {
  return {
    ...rule,
    group: 'help text',
    kinds: ['field'],
    judge: (item, context) =>
      item.field ? rule.judge(item.field, item, context) : notApplicable('It is not a field.'),
  };
}

export function fieldSample(label: string, type: string, helpText: string): Record<string, string> {
  return {
    'fields.csv': `object,field,label,type,help text\nLease__c,${label.replaceAll(' ', '_')}__c,${label},${type},"${helpText}"`,
  };
}

export const NO_HELP_TEXT = notApplicable('There is no help text to assess.');
