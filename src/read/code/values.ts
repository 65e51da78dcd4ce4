import type { JsonObject } from '../../model/json.ts';

/** Stands for a value that only running the code would give. */
export class Unknown {
  readonly source: string;
  readonly file: string;
  readonly line: number;

  constructor(source: string, file: string, line: number) {
    this.source = source;
    this.file = file;
    this.line = line;
  }
}

/** Stands for the `z` import, or a part of it such as `z.iso`. */
export const ZOD = Symbol('zod');

/** A zod schema, held as the JSON Schema that it would give. */
export class ZodValue {
  readonly schema: JsonObject;
  readonly optional: boolean;
  /** For an object schema: its fields. A spread that could not be read stays among them. */
  readonly shape: JsonObject | undefined;

  constructor(schema: JsonObject, optional = false, shape?: JsonObject) {
    this.schema = schema;
    this.optional = optional;
    this.shape = shape;
  }
}

/** The key under which an object keeps a spread or a computed key that could not be read. */
export const UNREAD_KEY = '\0unread';

export function isPlainObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
