import { code, count, listOf } from '../../../model/wording.ts';
import { fail, notApplicable, pass, type Rule } from '../../rule.ts';
import { FRONT_MATTER, skillSample } from './samples.ts';

const BODY = 'Follow [the tone guide](references/tone.md).';

export const agentSkillReferences: Rule = {
  id: 'agent-skill-references',
  group: 'specification',
  kinds: ['agent-skill'],
  summary: "The files that it refers to exist, inside the skill's folder.",
  reason: 'A skill is installed by copying its folder. Anything outside it is missing on the next machine.',
  poor: skillSample(FRONT_MATTER, BODY),
  good: skillSample(FRONT_MATTER, BODY, { 'release-notes/references/tone.md': 'Write for customers.' }),
  judge({ agentSkill }) {
    const references = agentSkill?.references ?? [];
    if (references.length === 0) return notApplicable('It refers to no files.');
    const withStatus = (wanted: string): string[] =>
      references.filter(({ status }) => status === wanted).map(({ path }) => path);
    const [missing, outside] = [withStatus('missing'), withStatus('outside')];
    if (missing.length + outside.length === 0)
      return pass(`${count(references.length, 'referenced file')}, all present.`);
    const evidence = [
      missing.length > 0 && `Missing: ${listOf(missing.map(code))}.`,
      outside.length > 0 && `Outside its folder: ${listOf(outside.map(code))}.`,
    ];
    return fail(
      evidence.filter(Boolean).join(' '),
      `Put each file under ${agentSkill?.folder}/, and correct its path.`,
      [...missing, ...outside],
    );
  },
};
