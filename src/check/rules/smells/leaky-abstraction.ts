import { quote } from '../../../model/wording.ts';
import { mainStatements } from '../../reading/sentences.ts';
import { CHOSEN_BY_DESCRIPTION, fail, NO_SMELL, type Rule, SMELLS } from '../../rule.ts';

const INTERNALS =
  /\b(?:under the hood|behind the scenes|internally,? (?:it |this )?(?:uses|calls|runs|queries)|(?:uses|calls|runs|queries) .{1,60} internally|(?:is )?implemented (?:in|with|using|as|on)|(?:thin )?wrapper (?:around|for|over)|stored procedure|connection pool|thread pool|(?:inner|left|outer) join|b-?tree)\b/i;
const PLUMBING =
  /\b(?:(?:calls?|sends?|makes?|issues?|hits?|wraps?|via) (?:an? |the )?(?:HTTP )?(?:GET|POST|PUT|PATCH|DELETE) (?:request to )?\/\S+|SELECT \S.{0,60} FROM \w+|[A-Z]\w+(?:Service|Controller|Repository|Dao|Impl)\.\w+)/;
const BACKEND =
  /\b(?:uses|using|via|backed by|built on|cached in|stored in|queries|through|hits|(?:reads?|writes?|publishes) (?:from|to)) (?:an? |the |our )?(?:\w+ )?(redis|memcached|postgres(?:ql)?|mysql|mongo(?:db)?|dynamo(?:db)?|elasticsearch|kafka|rabbitmq|celery|sidekiq|grpc|sqlalchemy|prisma|hibernate|axios|beautifulsoup|microservice|lambda)\b/i;

export const leakyAbstraction: Rule = {
  id: 'leaky-abstraction',
  group: SMELLS,
  kinds: CHOSEN_BY_DESCRIPTION,
  summary: 'It gives implementation detail that the agent cannot act on.',
  reason: 'How a tool is built costs context on every request and changes no decision.',
  blindSpot: 'Internal names that only your team would recognise.',
  poor: 'name: get_stock\ndescription: Reads stock levels. Results are cached in Redis under the hood.',
  good: 'name: get_stock\ndescription: Reads stock levels. They can be five minutes old.',
  judge(item) {
    // A tool for Redis may speak of Redis, and one that takes SQL may show some.
    const subject = `${item.id} ${item.parameters.map(({ name }) => name).join(' ')}`.toLowerCase();
    const leak = mainStatements(item).find(({ text }) => {
      const backend = BACKEND.exec(text)?.[1]?.toLowerCase();
      return (
        (backend && !subject.includes(backend.slice(0, 5))) ||
        ((INTERNALS.test(text) || PLUMBING.test(text)) && !/sql|query/.test(subject)) ||
        /under the hood/i.test(text)
      );
    });
    return leak
      ? fail(
          quote(leak.text),
          'Remove how it is built. Keep only the effect on the caller, such as how fresh or how slow the result is.',
        )
      : NO_SMELL;
  },
};
