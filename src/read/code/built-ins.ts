import { LimitError } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import { isPlainObject, UNREAD_KEY } from './values.ts';

export function isPrimitive(value: unknown): value is string | number | boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

/** Joins text, refusing before a few doubling constants can fill the memory. */
export function joinText(parts: (string | number | boolean)[], separator = ''): string {
  if (parts.reduce<number>((length, part) => length + String(part).length + separator.length, 0) > LIMITS.textLength) {
    throw new LimitError('A text built in code', LIMITS.textLength, 'characters', 'Shorten it.');
  }
  return parts.join(separator);
}

/** The few pure methods that descriptions are commonly built with. Undefined for any other. */
export function callMethod(target: unknown, method: string, [first]: unknown[]): unknown {
  if (Array.isArray(target) && target.every(isPrimitive)) {
    if (method === 'join' && (first === undefined || typeof first === 'string')) return joinText(target, first ?? ',');
  } else if (isPrimitive(target)) {
    if (method === 'toString' && first === undefined) return String(target);
    if (typeof target === 'string' && /^(trim(Start|End)?|to(Lower|Upper)Case)$/.test(method))
      return target[method as 'trim']();
  }
  return undefined;
}

export function callGlobal(name: string, [first]: unknown[]): unknown {
  const whole = isPlainObject(first) && !(UNREAD_KEY in first) ? first : undefined;
  if (name === 'Object.freeze') return first;
  if (name === 'Object.keys') return whole && Object.keys(whole);
  if (name === 'Object.values') return whole && Object.values(whole);
  return name === 'String' && isPrimitive(first) ? String(first) : undefined;
}

export function calculate(operator: string, left: unknown, right: unknown): unknown {
  if (!isPrimitive(left) || !isPrimitive(right)) return undefined;
  if (typeof left !== 'number' || typeof right !== 'number')
    return operator === '+' ? joinText([left, right]) : undefined;
  return { '+': left + right, '-': left - right, '*': left * right, '/': left / right, '**': left ** right }[operator];
}
