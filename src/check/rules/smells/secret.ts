import { listOf } from '../../../model/wording.ts';
import { DESCRIBED, fail, NO_SMELL, type Rule, SMELLS } from '../../rule.ts';

export const secret: Rule = {
  id: 'secret',
  group: SMELLS,
  kinds: [...DESCRIBED, 'field'],
  summary: 'A default, an example or the text holds a credential. The value is redacted in every output.',
  reason: 'A definition is sent to model providers and published to partners.',
  blindSpot: 'A credential with no known prefix under a harmless name.',
  poor: 'name: send_sms\nparameters:\n  api_key: { type: string, default: 9f8e7d6c5b4a3f2e }',
  good: 'name: send_sms\nparameters:\n  api_key: { type: string, examples: ["<your key>"] }',
  judge({ secrets }) {
    return secrets
      ? fail(
          `A credential stood in ${listOf(secrets)}.`,
          'Revoke it, and put a placeholder such as "<your key>" in its place.',
          secrets,
        )
      : NO_SMELL;
  },
};
