import { count } from '../../../model/wording.ts';
import { fail, pass, type Rule } from '../../rule.ts';
import { FRONT_MATTER, skillSample } from './samples.ts';

export const agentSkillBody: Rule = {
  id: 'agent-skill-body',
  group: 'specification',
  kinds: ['agent-skill'],
  summary: 'There is a body, and it is under 500 lines.',
  reason: 'The whole body is loaded whenever the skill is used. Reference files are loaded only when needed.',
  thresholds: { max: 499 },
  poor: skillSample(FRONT_MATTER, ''),
  good: skillSample(FRONT_MATTER),
  judge({ agentSkill, name }, { limits }) {
    if (!agentSkill?.body) return fail('The body is empty.', `Write the steps of ${name} below the front matter.`);
    const lines = agentSkill.body.split('\n').length;
    const evidence = `The body has ${count(lines, 'line')}.`;
    return lines > limits.max
      ? fail(evidence, `Move ${count(lines - limits.max, 'line')} or more into references/, and link to them.`)
      : pass(evidence);
  },
};
