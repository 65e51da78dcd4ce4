import type { ComponentDefinition } from '../../model/definitions.ts';
import { asArray, asObject, asText, type JsonObject, objectsIn } from '../../model/json.ts';
import { componentItem } from '../component/item.ts';
import { readDefault } from '../component/props.ts';
import type { Adapter } from '../context.ts';
import { lineOf } from '../syntax/positions.ts';

function described(entry: JsonObject): string {
  const note = entry.deprecated ? `Deprecated. ${asText(entry.deprecated) ?? ''}` : '';
  return `${note} ${asText(entry.description) ?? asText(entry.summary) ?? ''}`;
}

function members(list: unknown): { name: string; description: string }[] {
  return objectsIn(list).map((entry) => ({ name: asText(entry.name) ?? '', description: described(entry) }));
}

/** Attributes, then the documented public properties that no attribute sets. */
function propsOf(element: JsonObject): ComponentDefinition['props'] {
  const attributes = objectsIn(element.attributes);
  const fields = objectsIn(element.members).filter(
    (member) =>
      member.kind === 'field' && !member.static && !member.readonly && (member.privacy ?? 'public') === 'public',
  );
  const covered = new Set(attributes.flatMap(({ name, fieldName }) => [name, fieldName]));
  const own = fields.filter((field) => field.description && !field.attribute && !covered.has(field.name));
  return [...attributes, ...own].flatMap((entry) => {
    const name = asText(entry.name);
    const merged = { ...fields.find((field) => field.name === entry.fieldName), ...entry };
    const type = asText(asObject(merged.parsedType ?? merged.type).text);
    return name
      ? [
          {
            name,
            type,
            ...readDefault(asText(merged.default) ?? (/\bundefined\b/.test(type ?? '') ? 'undefined' : '')),
            description: described(merged),
          },
        ]
      : [];
  });
}

export const customElementsAdapter: Adapter = {
  recognises: (value) => typeof value.schemaVersion === 'string' && Array.isArray(value.modules),
  read(manifest, place, context) {
    const modules = objectsIn(manifest.modules);
    const definitions = modules
      .flatMap((module) => objectsIn(module.exports))
      .filter(({ kind }) => kind === 'custom-element-definition');
    const tags = new Map(definitions.map(({ name, declaration }) => [asObject(declaration).name, asText(name)]));
    const collection = asText(asObject(manifest.package).name)?.replace(/^@[^/]*\//, '') ?? context.fileCollection;
    for (const element of modules.flatMap((module) => objectsIn(module.declarations))) {
      const tag = asText(element.tagName) ?? tags.get(element.name);
      if (!tag) continue;
      const line = lineOf(element) ?? place.line;
      const definition: ComponentDefinition = {
        component: tag,
        purpose: [asText(element.summary), asText(element.description)].filter(Boolean).join('\n\n'),
        status: element.deprecated ? 'deprecated' : asText(element.status),
        version: asText(element.since),
        props: propsOf(element),
        slots: members(element.slots),
        events: members(objectsIn(element.events).filter(({ name }) => name)),
        parts: members(element.cssParts),
        tokens: members(element.cssProperties),
        composedOf: asArray(element.dependencies).flatMap((entry) => asText(entry) ?? []),
      };
      context.attempt(line, () =>
        context.add(
          componentItem(definition, {
            collection,
            format: 'custom-elements',
            source: context.at(line),
            title: asText(element.name),
          }),
        ),
      );
    }
  },
};
