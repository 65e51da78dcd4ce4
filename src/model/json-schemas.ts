import * as z from 'zod';
import { configSchema } from './config.ts';
import {
  componentDefinitionSchema,
  flowDefinitionSchema,
  overlaySchema,
  scenarioSchema,
  skillDefinitionSchema,
} from './definitions.ts';

/** A file holds one definition, a list, or a list under `key`. */
function fileOf(definition: z.ZodType, key: string): z.ZodType {
  const list = z.array(definition);
  return z.union([
    definition,
    list,
    z.object({ collection: z.string().optional(), description: z.string().optional(), [key]: list }),
  ]);
}

/** JSON Schemas of the native formats and the config, for editors. */
export function jsonSchemas(): Record<string, unknown> {
  const schemas = {
    config: configSchema,
    skill: fileOf(skillDefinitionSchema, 'skills'),
    flow: fileOf(flowDefinitionSchema, 'flows'),
    component: fileOf(componentDefinitionSchema, 'components'),
    overlay: z.object({ overlays: z.record(z.string(), overlaySchema) }),
    scenario: fileOf(scenarioSchema, 'scenarios'),
  };
  return Object.fromEntries(
    Object.entries(schemas).map(([name, schema]) => [name, z.toJSONSchema(schema, { io: 'input', target: 'draft-7' })]),
  );
}
