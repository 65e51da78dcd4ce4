import { count } from '../../../model/wording.ts';
import { fail, pass, undeclared } from '../../rule.ts';
import { componentRule, componentSample } from './component-rule.ts';

const example = (label: string): string =>
  `\n  - intent: Show the ${label} filter\n    configuration: { label: ${label} }\n    expectedDom: <button>${label}</button>`;

export const componentExamples = componentRule({
  id: 'component-examples',
  summary: 'Two or three examples, each with an intent, a configuration and the expected DOM.',
  reason: 'The expected DOM is the only part of a description that an agent can check its own output against.',
  thresholds: { min: 2, max: 3 },
  poor: componentSample('examples:\n  - intent: Show a filter'),
  good: componentSample(`examples:${example('Paid')}${example('Late')}`),
  judge({ examples }, { name }, { limits }) {
    const fix = `Give ${name} ${limits.min} to ${limits.max} examples, each with "Intent:", "Configuration:" and "Expected DOM output:".`;
    if (examples.length === 0) return undeclared('There are no examples.', fix);
    const parts = { intent: 'intent', configuration: 'configuration', expectedDom: 'expected DOM' } as const;
    const gaps = Object.entries(parts).flatMap(([key, label]) => {
      const numbers = examples.flatMap((entry, index) => (entry[key as keyof typeof parts] ? [] : index + 1));
      return numbers.length > 0 ? `No ${label} in example ${numbers.join(', ')}.` : [];
    });
    if (gaps.length > 0) return fail(gaps.join(' '), fix);
    const total = count(examples.length, 'complete example');
    return examples.length < limits.min || examples.length > limits.max
      ? fail(`It has ${total}.`, fix)
      : pass(`${total}.`);
  },
});
