import type { Item } from '../../model/item.ts';
import { compare, groupBy, unique, uniqueBy } from '../../model/lists.ts';
import type { FieldUse } from '../context.ts';

/** The names in a formula that can be this object's fields. `Parent__r.Name` uses the lookup `Parent__c`. */
export function fieldNamesIn(formula: string): string[] {
  const code = formula.replace(/"[^"\n]{0,1000}"|'[^'\n]{0,1000}'|\/\*[^*]{0,1000}\*\//g, ' ');
  return unique((code.match(/(?<![\w.$])[A-Za-z]\w*\b(?!\s?\()/g) ?? []).map((name) => name.replace(/__r$/i, '__c')));
}

/** Salesforce names ignore case. */
export function attachFieldUses(items: Item[], uses: FieldUse[]): Item[] {
  const byField = groupBy(uses, ({ object, field }) => `${object}/${field}`.toLowerCase());
  return items.map((item) => {
    const found = item.field && byField.get(item.id.toLowerCase());
    if (!item.field || !found) return item;
    const usedBy = uniqueBy(
      [...item.field.usedBy, ...found.map(({ use }) => use)],
      ({ type, name }) => `${type}/${name}`,
    );
    return {
      ...item,
      field: { ...item.field, usedBy: usedBy.sort((a, b) => compare(a.type, b.type) || compare(a.name, b.name)) },
    };
  });
}
