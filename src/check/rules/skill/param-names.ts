import { code } from '../../../model/wording.ts';
import { pathList, paths, topLevel } from '../../reading/sentences.ts';
import { CALLABLE, fail, NO_PARAMETERS, pass, type Rule } from '../../rule.ts';

const VAGUE =
  /^_*(?:[a-z]|data|info|input|args?|kwargs|params?|parameters?|payload|obj|object|val|var|str|num|tmp|temp|thing|stuff|foo|bar|opts|misc|flag)_?\d*$/i;
/** Letters that are the usual names when they come together. */
const CONVENTIONS = [
  ['x', 'y', 'z'],
  ['r', 'g', 'b', 'a'],
];

export const paramNames: Rule = {
  id: 'param-names',
  group: 'parameters',
  kinds: [...CALLABLE, 'prompt'],
  summary: 'Parameter names carry meaning.',
  reason: 'The name is the one part of a parameter that the agent writes out. A vague one invites the wrong value.',
  poor: 'name: search_tickets\nparameters:\n  q: string',
  good: 'name: search_tickets\nparameters:\n  keywords: string',
  judge(item) {
    if (item.parameters.length === 0) return NO_PARAMETERS;
    const names = new Set(item.parameters.map(({ name }) => name));
    const conventional = CONVENTIONS.filter(
      ([first = '', second = '']) => names.has(first) && names.has(second),
    ).flat();
    const vague = item.parameters.filter(
      ({ name, depth }) => VAGUE.test(name) && !conventional.includes(name) && (depth === 0 || name.length < 3),
    );
    const [first] = vague;
    if (!first) return pass(`Each name says what it holds: ${pathList(topLevel(item))}.`);
    return fail(
      `${pathList(vague)} could hold anything.`,
      `Rename ${code(first.path)} after what it holds${first.name === 'q' ? ', such as `query`' : ''}.`,
      paths(vague),
    );
  },
};
