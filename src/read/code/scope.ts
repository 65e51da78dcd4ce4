import type { Node } from '@babel/types';
import { childNodes, type Module } from './module.ts';

export type Binding =
  | { kind: 'value'; node: Node; keys: string[] }
  | { kind: 'import'; specifier: string; name: string }
  /** A parameter, a function or a variable that changes. It hides an outer name and has no static value. */
  | { kind: 'opaque' };

export interface Scope {
  module: Module;
  parent?: Scope | undefined;
  bindings: Map<string, Binding>;
}

export function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'StringLiteral' || node.type === 'NumericLiteral' ? String(node.value) : undefined;
}

function bindPattern(pattern: Node, init: Node | null | undefined, keys: string[], scope: Scope): void {
  if (pattern.type === 'Identifier') {
    scope.bindings.set(
      pattern.name,
      init && !scope.module.reassigned.has(pattern.name) ? { kind: 'value', node: init, keys } : { kind: 'opaque' },
    );
  } else if (pattern.type === 'ObjectPattern') {
    for (const property of pattern.properties) {
      const key = property.type === 'ObjectProperty' && !property.computed ? nameOf(property.key) : undefined;
      bindPattern(
        property.type === 'ObjectProperty' ? property.value : property.argument,
        key ? init : undefined,
        [...keys, key ?? ''],
        scope,
      );
    }
  } else if (/Pattern$|RestElement|TSParameterProperty/.test(pattern.type)) {
    for (const child of pattern.type === 'AssignmentPattern' ? [pattern.left] : childNodes(pattern))
      bindPattern(child, undefined, [], scope);
  }
}

function declare(statement: Node, scope: Scope): void {
  if (statement.type === 'ExportNamedDeclaration' && statement.declaration) declare(statement.declaration, scope);
  else if (statement.type === 'VariableDeclaration')
    for (const { id, init } of statement.declarations) bindPattern(id, init, [], scope);
  else if (statement.type === 'TSEnumDeclaration')
    scope.bindings.set(statement.id.name, { kind: 'value', node: statement, keys: [] });
  else if (statement.type === 'FunctionDeclaration' && statement.id)
    scope.bindings.set(statement.id.name, { kind: 'opaque' });
  else if (statement.type === 'ImportDeclaration') {
    for (const specifier of statement.specifiers) {
      const name =
        specifier.type === 'ImportSpecifier'
          ? (nameOf(specifier.imported) ?? '')
          : specifier.type === 'ImportDefaultSpecifier'
            ? 'default'
            : '*';
      scope.bindings.set(specifier.local.name, { kind: 'import', specifier: statement.source.value, name });
    }
  }
}

/** The scope inside `node`: a new one for a program, block, loop or function, else the one around it. */
export function scopeInside(node: Node, outer: Scope): Scope {
  const statements =
    node.type === 'Program' || node.type === 'BlockStatement'
      ? node.body
      : node.type === 'ForOfStatement' || node.type === 'ForInStatement'
        ? [node.left]
        : [];
  const parameters = 'params' in node && 'body' in node ? (node.params as Node[]) : [];
  if (statements.length + parameters.length === 0) return outer;
  const scope: Scope = { module: outer.module, parent: outer, bindings: new Map() };
  for (const statement of statements) declare(statement, scope);
  for (const parameter of parameters) bindPattern(parameter, undefined, [], scope);
  return scope;
}

export function findBinding(name: string, scope: Scope | undefined): { binding: Binding; scope: Scope } | undefined {
  const binding = scope?.bindings.get(name);
  return scope && (binding ? { binding, scope } : findBinding(name, scope.parent));
}

/** What a module exports, by name. `export *` is listed under `*`, one binding each. */
export function exportsOf({ program }: Module): [string, Binding][] {
  const own = (node: Node): Binding => ({ kind: 'value', node, keys: [] });
  return program.body.flatMap((statement): [string, Binding][] => {
    if (statement.type === 'ExportDefaultDeclaration') return [['default', own(statement.declaration)]];
    if (statement.type === 'ExportAllDeclaration')
      return [['*', { kind: 'import', specifier: statement.source.value, name: '*' }]];
    if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
      const { left, right } = statement.expression;
      const path = (node: Node): string =>
        node.type === 'MemberExpression' ? `${path(node.object)}.${nameOf(node.property)}` : (nameOf(node) ?? '');
      const name = /^(?:module\.exports|exports(?=\.))(?:\.(\w+))?$/.exec(path(left));
      return name ? [[name[1] ?? 'default', own(right)]] : [];
    }
    if (statement.type !== 'ExportNamedDeclaration') return [];
    const { declaration, specifiers, source } = statement;
    const declared =
      declaration?.type === 'VariableDeclaration'
        ? declaration.declarations.map(({ id }) => id)
        : declaration?.type === 'TSEnumDeclaration'
          ? [declaration.id]
          : [];
    return [
      ...declared.flatMap((id): [string, Binding][] => (id.type === 'Identifier' ? [[id.name, own(id)]] : [])),
      ...specifiers.map((specifier): [string, Binding] => {
        const local = specifier.type === 'ExportSpecifier' ? specifier.local : undefined;
        return [
          nameOf(specifier.exported) ?? '',
          source ? { kind: 'import', specifier: source.value, name: local?.name ?? '*' } : own(local ?? specifier),
        ];
      }),
    ];
  });
}
