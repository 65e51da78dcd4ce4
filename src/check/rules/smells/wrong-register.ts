import { quote } from '../../../model/wording.ts';
import { mainStatements } from '../../reading/sentences.ts';
import { DESCRIBED, fail, NO_SMELL, type Rule, SMELLS } from '../../rule.ts';

export const MARKETING =
  /\b(?:powerful|seamless(?:ly)?|effortless(?:ly)?|world[- ]class|best[- ]in[- ]class|(?:industry|market)[- ]leading|cutting[- ]edge|state[- ]of[- ]the[- ]art|revolutionary|game[- ]chang\w+|blazing(?:ly)?|lightning[- ]fast|supercharge\w*|unleash\w*|amazing|awesome|incredible|stunning|beautiful(?:ly)?|delightful|next[- ]gen(?:eration)?|enterprise[- ]grade|unparalleled|the ultimate|award[- ]winning|upgrade (?:now|today)|sign up (?:now|today))\b/i;
const FOR_MAINTAINERS =
  /\b(?:TODO|FIXME|XXX|HACK)\b(?:[:(]| -|\W*$)|\b[Nn]ote (?:to|for) (?:self|devs?|developers|maintainers|reviewers|admins)\b|\b(?:[Ss]ee|per|in) (?:JIRA |ticket )[A-Z]{2,8}-\d+\b|\b(?:[Aa]dded|[Rr]efactored|[Ii]ntroduced) in (?:sprint|PR|Q\d)\b|\b[Dd]o not (?:remove|edit|delete) this (?:line|comment)/;

export const wrongRegister: Rule = {
  id: 'wrong-register',
  group: SMELLS,
  kinds: [...DESCRIBED, 'field'],
  summary: 'It holds marketing, or notes meant for another audience.',
  reason: 'Praise gives the reader nothing to act on, and a note for maintainers can be taken as an instruction.',
  poor: 'name: search_tickets\ndescription: Our powerful, world-class search across tickets.',
  good: 'name: search_tickets\ndescription: Searches the subject and body of tickets.',
  judge(item) {
    for (const { text } of mainStatements(item)) {
      const praise = MARKETING.exec(text)?.[0];
      if (praise) return fail(quote(text), `Remove "${praise}", or state the fact behind it.`);
      if (FOR_MAINTAINERS.test(text)) return fail(quote(text), 'Move this note to a code comment or a ticket.');
    }
    return NO_SMELL;
  },
};
