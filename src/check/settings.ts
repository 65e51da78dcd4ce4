import type { Config } from '../model/config.ts';
import type { Diagnostic } from '../model/diagnostic.ts';
import type { Item } from '../model/item.ts';
import { Lookup } from '../read/lookup.ts';
import { didYouMean } from '../read/suggest.ts';
import type { Rule, RuleContext } from './rule.ts';
import { RULES, ruleById } from './rules/index.ts';

export interface ActiveRule {
  rule: Rule;
  limits: RuleContext['limits'];
}

export function activeRules({ rules = {} }: Config): ActiveRule[] {
  return RULES.flatMap((rule) => {
    const setting = rules[rule.id];
    if (setting === 'off' || setting === false) return [];
    const { min = 0, max = Infinity } = { ...rule.thresholds, ...(typeof setting === 'object' ? setting : {}) };
    return [{ rule, limits: { min, max } }];
  });
}

/** Settings that name no rule, threshold or item would otherwise do nothing, in silence. */
export function settingsDiagnostics(
  { rules = {}, waivers = [], file = 'config', lineOf }: Config,
  items: Item[],
): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const report = (severity: Diagnostic['severity'], path: PropertyKey[], message: string, hint: string): void =>
    void diagnostics.push({ severity, file, line: lineOf?.(path) ?? 1, message, hint });
  const checkId = (id: string, path: PropertyKey[]): void => {
    if (!ruleById(id))
      report(
        'error',
        path,
        `There is no rule "${id}".`,
        didYouMean(
          id,
          RULES.map((rule) => rule.id),
        ),
      );
  };
  for (const [id, setting] of Object.entries(rules)) {
    checkId(id, ['rules', id]);
    const allowed = Object.keys(ruleById(id)?.thresholds ?? {});
    const extra =
      ruleById(id) && typeof setting === 'object' && Object.keys(setting).find((key) => !allowed.includes(key));
    if (extra)
      report(
        'error',
        ['rules', id],
        `The rule "${id}" has no threshold "${extra}".`,
        allowed.length > 0 ? `It has ${allowed.join(' and ')}.` : 'It can only be "on" or "off".',
      );
  }
  const lookup = new Lookup(waivers.length > 0 ? items : []);
  waivers.forEach(({ item, rule }, index) => {
    checkId(rule, ['waivers', index, 'rule']);
    // Only a warning: a run over some of the sources does not see every item.
    if (!lookup.byId.has(item))
      report(
        'warning',
        ['waivers', index, 'item'],
        `A waiver names "${item}", which is no item.`,
        lookup.hintFor(item),
      );
  });
  return diagnostics;
}
