import { quote } from '../../../model/wording.ts';
import { flowFacts } from '../../reading/flow-facts.ts';
import { NOT_ENGLISH, pass, type Rule, undeclared } from '../../rule.ts';
import { flowSample } from './samples.ts';

export const flowPrerequisites: Rule = {
  id: 'flow-prerequisites',
  group: 'flow',
  kinds: ['flow'],
  summary: 'It says what must be true before it is called.',
  reason: 'A flow that fails halfway may already have changed something. The agent should check first.',
  poor: flowSample('ship-order-in-shiply', 'Ships an order in Shiply.'),
  good: flowSample('ship-order-in-shiply', 'Ships an order in Shiply. The order must be paid.'),
  judge(item, { links, english }) {
    const { prerequisites } = flowFacts(item, links);
    if (prerequisites) return pass(quote(prerequisites));
    return english
      ? undeclared(
          'Nothing says what must be true first.',
          `Add: "Requires <what must exist before ${item.name} runs>.", or "No prerequisites."`,
        )
      : NOT_ENGLISH;
  },
};
