import { count } from '../../../model/wording.ts';
import { fail, pass, type Rule } from '../../rule.ts';
import { FRONT_MATTER, skillSample } from './samples.ts';

const LONGEST = 1024;

export const agentSkillDescription: Rule = {
  id: 'agent-skill-description',
  group: 'specification',
  kinds: ['agent-skill'],
  summary: 'The description has 1 to 1,024 characters.',
  reason: 'The Agent Skills specification requires it. It is all that the agent sees until it opens the skill.',
  poor: skillSample('name: release-notes'),
  good: skillSample(FRONT_MATTER),
  judge({ description, name }) {
    const { length } = [...description.trim()];
    if (length === 0)
      return fail('The front matter has no description.', `Add one that says what ${name} does and when to use it.`);
    const evidence = `The description has ${count(length, 'character')}.`;
    return length > LONGEST
      ? fail(evidence, `Move ${count(length - LONGEST, 'character')} or more into the body.`)
      : pass(evidence);
  },
};
