import type { Parameter } from '../../model/item.ts';
import { code, listOf, showValue } from '../../model/wording.ts';

export interface FieldChange {
  type: string;
  breaking: boolean;
  path: string;
  message: string;
  before?: string;
  after?: string;
}

type Finding = [type: string, breaking: boolean, message: string];

/** Whether every value of the type `inner` is also one of `outer`. */
function covers(outer = 'any', inner = 'any'): boolean {
  const allowed = outer.split(' | ');
  return (
    outer === 'any' ||
    inner.split(' | ').every((type) => allowed.includes(type) || (type === 'integer' && allowed.includes('number')))
  );
}

function fullType({ type, itemType, nullable }: Parameter): string {
  return `${itemType ? `${type} of ${itemType}` : type}${nullable ? ' or null' : ''}`;
}

function accepts(outer: Parameter, inner: Parameter): boolean {
  const entries =
    !outer.type.includes('array') || !inner.type.includes('array') || covers(outer.itemType, inner.itemType);
  return (
    covers(outer.type, inner.type) && entries && (outer.type === 'any' || Boolean(outer.nullable) || !inner.nullable)
  );
}

function missingFrom(values: unknown[], others: unknown[]): string[] {
  const known = new Set(others.map((value) => JSON.stringify(value)));
  return values.filter((value) => !known.has(JSON.stringify(value))).map(showValue);
}

function enumFindings(old: Parameter, now: Parameter, isInput: boolean): Finding[] {
  if (!now.enum) return old.enum ? [['enum-widened', false, 'is no longer limited to a list of values']] : [];
  if (!old.enum) return [['enum-narrowed', isInput, `is now limited to ${listOf(now.enum.map(showValue))}`]];
  const [lost, gained] = [missingFrom(old.enum, now.enum), missingFrom(now.enum, old.enum)];
  return [
    ...(lost.length > 0 ? [['enum-narrowed', isInput, `no longer allows ${listOf(lost)}`] as Finding] : []),
    ...(gained.length > 0 ? [['enum-widened', false, `now also allows ${listOf(gained)}`] as Finding] : []),
  ];
}

function constraintFindings({ constraints: old = {} }: Parameter, { constraints: now = {} }: Parameter): Finding[] {
  return Object.keys({ ...old, ...now }).flatMap((key): Finding[] => {
    const [before, after] = [old[key], now[key]];
    if (before === after) return [];
    if (after === undefined || after === false)
      return [['constraint-loosened', false, `no longer has ${key} ${showValue(before ?? false)}`]];
    const looser = /max/i.test(key)
      ? Number(after) > Number(before)
      : /min/i.test(key) && (Number(after) < Number(before) || (after === 0 && !/imum/.test(key)));
    return [
      [
        looser ? 'constraint-loosened' : 'constraint-tightened',
        !looser,
        `has ${key} ${showValue(after)}${before === undefined ? ' now' : `, was ${showValue(before)}`}`,
      ],
    ];
  });
}

function inputFindings(old: Parameter, now: Parameter): Finding[] {
  const findings = [...enumFindings(old, now, true), ...constraintFindings(old, now)];
  if (now.required !== old.required)
    findings.push(
      now.required ? ['parameter-required', true, 'is now required'] : ['parameter-optional', false, 'is now optional'],
    );
  if (!accepts(now, old) || !accepts(old, now))
    findings.push([
      accepts(now, old) ? 'type-widened' : 'type-narrowed',
      !accepts(now, old),
      `is now ${fullType(now)}, was ${fullType(old)}`,
    ]);
  if (JSON.stringify(old.default) !== JSON.stringify(now.default))
    findings.push([
      'default-changed',
      false,
      now.default === undefined ? 'no longer has a default' : `now defaults to ${showValue(now.default)}`,
    ]);
  return findings;
}

/** A result breaks its readers when it can be something new, the opposite of an input. */
function resultFindings(old: Parameter, now: Parameter): Finding[] {
  const findings = enumFindings(old, now, false);
  if (!accepts(now, old) || !accepts(old, now))
    findings.push(['result-type-changed', !accepts(old, now), `is now ${fullType(now)}, was ${fullType(old)}`]);
  else if (old.required && !now.required) findings.push(['result-field-optional', true, 'may now be absent']);
  return findings;
}

function parentPath({ path, name }: Parameter): string {
  return path.slice(0, Math.max(0, path.length - name.length - 1)).replace(/(\[\])+$/, '');
}

export function diffFields(before: Parameter[], after: Parameter[], side: 'parameter' | 'result-field'): FieldChange[] {
  const [old, now] = [before, after].map((fields) => new Map(fields.map((field) => [field.path, field]))) as [
    Map<string, Parameter>,
    Map<string, Parameter>,
  ];
  const isInput = side === 'parameter';
  const change = (path: string, [type, breaking, message]: Finding): FieldChange => ({
    type,
    breaking,
    path,
    message: `The ${side.replace('-', ' ')} ${code(path)} ${message}.`,
  });
  // What comes or goes with its parent is no change of its own.
  const onItsOwn = (field: Parameter, other: Map<string, Parameter>): boolean =>
    field.depth === 0 || other.has(parentPath(field));
  const removed = before
    .filter((field) => !now.has(field.path) && onItsOwn(field, now))
    .map(({ path }) => change(path, [`${side}-removed`, true, 'was removed']));
  const others = after.flatMap((field) => {
    const previous = old.get(field.path);
    if (!previous) {
      const required = isInput && field.required;
      return onItsOwn(field, old)
        ? [
            change(
              field.path,
              required ? ['parameter-required', true, 'is new, and required'] : [`${side}-added`, false, 'is new'],
            ),
          ]
        : [];
    }
    const reworded =
      previous.description === field.description
        ? []
        : [
            {
              ...change(field.path, ['description-changed', false, 'has a new description']),
              before: previous.description,
              after: field.description,
            },
          ];
    return [
      ...(isInput ? inputFindings : resultFindings)(previous, field).map((finding) => change(field.path, finding)),
      ...reworded,
    ];
  });
  return [...removed, ...others];
}
