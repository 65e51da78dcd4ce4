import { count } from '../../../model/wording.ts';
import { fail, notApplicable, pass, type Rule } from '../../rule.ts';
import { FRONT_MATTER, skillSample } from './samples.ts';

const LONGEST = 500;

export const agentSkillCompatibility: Rule = {
  id: 'agent-skill-compatibility',
  group: 'specification',
  kinds: ['agent-skill'],
  summary: '`compatibility`, where given, is text of up to 500 characters.',
  reason: 'The Agent Skills specification requires it.',
  poor: skillSample(`${FRONT_MATTER}\ncompatibility: [git, node]`),
  good: skillSample(`${FRONT_MATTER}\ncompatibility: Needs git and Node.`),
  judge({ agentSkill }) {
    const value = agentSkill?.frontMatter.compatibility;
    if (value === undefined) return notApplicable('It states no compatibility.');
    if (typeof value !== 'string' || !value.trim())
      return fail('"compatibility" is not text.', 'Write it as one sentence, or remove it.');
    const { length } = [...value];
    const evidence = `"compatibility" has ${count(length, 'character')}.`;
    return length > LONGEST ? fail(evidence, `Cut it to ${LONGEST}.`) : pass(evidence);
  },
};
