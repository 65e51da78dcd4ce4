import type { UserConfig } from './model/config.ts';
import type { ComponentDefinition, FlowDefinition, SkillDefinition } from './model/definitions.ts';

export { checkCatalog } from './check/index.ts';
export type { Rule } from './check/rule.ts';
export { RULES as rules } from './check/rules/index.ts';
export { createRanker } from './check/selection/ranker.ts';
export type { Catalog } from './model/catalog.ts';
export type { Config, UserConfig } from './model/config.ts';
export type { ComponentDefinition, FlowDefinition, SkillDefinition } from './model/definitions.ts';
export type { Diagnostic } from './model/diagnostic.ts';
export type { Item, Kind, Parameter } from './model/item.ts';
export type { Check, Link, Report, ReportItem } from './model/report.ts';
export { loadConfig } from './read/config.ts';
export { loadCatalog } from './read/load.ts';
export { type Change, type Diff, diffReports } from './report/diff/index.ts';
export { type ExportFormat, exportItems } from './report/exports/index.ts';

/** In code, a schema may be a zod schema or any other Standard Schema. */
type Schema = Record<string, unknown> | { '~standard': unknown };
type SkillInCode = Omit<SkillDefinition, 'parameters' | 'returns'> & { parameters?: Schema; returns?: Schema | string };

// These only give an editor the types. Skillbook reads their argument without running the file.
export function defineSkill<T extends SkillInCode>(skill: T): T {
  return skill;
}

export function defineFlow<T extends FlowDefinition>(flow: T): T {
  return flow;
}

export function defineComponent<T extends ComponentDefinition>(component: T): T {
  return component;
}

export function defineConfig(config: UserConfig): UserConfig {
  return config;
}
