import type { CallExpression, Node } from '@babel/types';
import { asText, type JsonObject } from '../../model/json.ts';
import { lineOf } from '../syntax/positions.ts';
import { calleeName, type Evaluator } from './evaluate.ts';
import { childNodes } from './module.ts';
import { nameOf, type Scope, scopeInside } from './scope.ts';
import { isPlainObject, Unknown, ZodValue } from './values.ts';

export interface Candidate {
  value: JsonObject;
  /** The object literal that the definition was written as. */
  literal: object;
  line: number;
  /** The variable or key that holds it, for a definition with no name of its own. */
  key?: string | undefined;
  /** A call such as `registerTool` says that this is a definition. */
  declared: boolean;
  /** It is handed to a server here, and may be defined elsewhere. */
  registered: boolean;
}

const DECLARING = /^(tool|createTool|defineTool|defineSkill|defineFlow|defineComponent|flow|addTool|registerTool)$/;

function isZodShape(value: unknown): value is JsonObject {
  return isPlainObject(value) && Object.values(value).some((entry) => entry instanceof ZodValue);
}

/** The shapes of `registerTool(name, config)`, `tool(name, description, shape)`, `tool(fn, config)` and `tool(config)`. */
function fromCall(
  call: CallExpression,
  args: unknown[],
  isFunction: boolean[],
): { value: JsonObject; literal: object } | undefined {
  const callee = calleeName(call.callee);
  const [first, second] = args;
  if (isPlainObject(first))
    return { value: callee === 'flow' ? { isAgentFlow: 'schemas' in first, ...first } : first, literal: first };
  if (isFunction[0]) return isPlainObject(second) ? { value: second, literal: second } : undefined;
  if (callee === 'registerTool' && args.length > 1) {
    return isPlainObject(second)
      ? { value: { ...second, name: first }, literal: second }
      : { value: { name: first, description: second }, literal: call };
  }
  if (callee !== 'tool' || args.length < 2) return undefined;
  const rest = args.slice(1, -1);
  const described = typeof rest[0] === 'string' || (rest[0] instanceof Unknown && rest.length > 1);
  const [shape, annotations] = described ? rest.slice(1) : rest;
  const hintsOnly = isPlainObject(shape) && !isZodShape(shape) && Object.keys(shape).length > 0;
  return {
    value: {
      name: first,
      description: described ? rest[0] : undefined,
      inputSchema: hintsOnly ? undefined : shape,
      annotations: hintsOnly ? shape : annotations,
    },
    literal: call,
  };
}

/** Exported values, and what exported lists and maps hold. */
export function exportedCandidates(value: unknown, key: string | undefined, depth = 0): Candidate[] {
  if (depth > 3 || (!Array.isArray(value) && !isPlainObject(value))) return [];
  if (Array.isArray(value))
    return value.slice(0, 100_000).flatMap((entry) => exportedCandidates(entry, undefined, depth + 1));
  if (
    ['description', 'component', 'function', 'toolSpec', 'schemas', '$comment', 'title'].some(
      (sign) => sign in value,
    ) &&
    !Array.isArray(value.tools)
  ) {
    return [{ value, literal: value, line: lineOf(value) ?? 1, key, declared: false, registered: false }];
  }
  return Object.entries(value).flatMap(([name, entry]) =>
    exportedCandidates(entry, name === 'default' ? undefined : name, depth + 1),
  );
}

export function findCandidates(
  top: Scope,
  evaluator: Evaluator,
): { candidates: Candidate[]; server?: string | undefined } {
  const candidates: Candidate[] = [];
  let server: string | undefined;
  const visit = (node: Node, scope: Scope, key: string | undefined): void => {
    if (
      node.type === 'NewExpression' &&
      /^(McpServer|Server|FastMCP)$/.test(calleeName(node.callee)) &&
      node.arguments[0]
    ) {
      const info = evaluator.evaluate(node.arguments[0], scope);
      server ??= isPlainObject(info) ? asText(info.name) : undefined;
    } else if (node.type === 'CallExpression' && DECLARING.test(calleeName(node.callee))) {
      const found = fromCall(
        node,
        node.arguments.map((argument) => evaluator.evaluate(argument, scope)),
        node.arguments.map(({ type }) => type.endsWith('FunctionExpression')),
      );
      if (found)
        candidates.push({
          ...found,
          line: node.loc?.start.line ?? 1,
          key,
          declared: true,
          registered: node.callee.type === 'MemberExpression',
        });
    } else if (node.type === 'ObjectProperty' && nameOf(node.key) === 'tools') {
      // The reply of a hand-written `tools/list` handler, or the tools of a model request.
      const list = evaluator.evaluate(node.value, scope);
      if (Array.isArray(list))
        candidates.push(
          ...exportedCandidates(list, undefined).map((candidate) => ({ ...candidate, registered: true })),
        );
    }
    const holder =
      node.type === 'VariableDeclarator'
        ? nameOf(node.id)
        : node.type === 'ObjectProperty'
          ? nameOf(node.key)
          : node.type.startsWith('TS')
            ? key
            : undefined;
    const inner = node.type === 'Program' ? scope : scopeInside(node, scope);
    for (const child of childNodes(node)) visit(child, inner, holder);
  };
  visit(top.module.program, top, undefined);
  return { candidates: [...candidates, ...exportedCandidates(evaluator.exportsIn(top), undefined)], server };
}
