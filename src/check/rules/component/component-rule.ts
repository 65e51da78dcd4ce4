import type { Component } from '../../../model/component.ts';
import type { Item } from '../../../model/item.ts';
import { notApplicable, type Rule, type RuleContext, type Verdict } from '../../rule.ts';

type ComponentRule = Omit<Rule, 'group' | 'kinds' | 'judge'> & {
  judge(component: Component, item: Item, context: RuleContext): Verdict;
};

export function componentRule(rule: ComponentRule): Rule {
  return {
    ...rule,
    group: 'component',
    kinds: ['component'],
    judge: (item, context) =>
      item.component ? rule.judge(item.component, item, context) : notApplicable('It is not a component.'),
  };
}

/** A component for a rule's examples. */
export function componentSample(rest: string): string {
  return `component: Chip\npurpose: Shows one active filter.\n${rest}`;
}
