import type { Adapter } from '../context.ts';
import { callLogAdapter } from './call-log.ts';
import { componentJsonAdapter } from './component-json.ts';
import { customElementsAdapter } from './custom-elements.ts';
import { figmaAdapter } from './figma.ts';
import { flowAdapter, flowSchemaAdapter } from './flow.ts';
import { promptAdapter, resourceAdapter } from './mcp-primitives.ts';
import { overlayAdapter } from './overlay.ts';
import { reportAdapter } from './report.ts';
import { scenarioAdapter } from './scenario.ts';
import { builtInToolAdapter, skillAdapter } from './skill.ts';
import { storybookAdapter } from './storybook.ts';

/** The first adapter that recognises a value reads it, so the more specific come first. */
export const ADAPTERS: Adapter[] = [
  reportAdapter,
  overlayAdapter,
  scenarioAdapter,
  callLogAdapter,
  customElementsAdapter,
  storybookAdapter,
  figmaAdapter,
  componentJsonAdapter,
  flowAdapter,
  flowSchemaAdapter,
  promptAdapter,
  resourceAdapter,
  builtInToolAdapter,
  skillAdapter,
];
