import { asObject, asText, isObject, type JsonObject, objectsIn } from '../../model/json.ts';
import { uniqueBy } from '../../model/lists.ts';
import { componentItem } from '../component/item.ts';
import { parseComponentTexts } from '../component/parse-text.ts';
import type { Adapter } from '../context.ts';
import { lineOf } from '../syntax/positions.ts';

function entriesOf(holder: unknown): JsonObject[] {
  return objectsIn(isObject(holder) ? Object.values(holder) : holder).filter(
    (entry) => typeof entry.key === 'string' && typeof entry.name === 'string',
  );
}

/** The components in a reply from the files, nodes, components or component_sets endpoints. */
function componentsOf(response: JsonObject): JsonObject[] {
  const holders = [response, asObject(response.meta), ...objectsIn(Object.values(asObject(response.nodes)))];
  const single = 'node_id' in asObject(response.meta) ? entriesOf([response.meta]) : [];
  return [
    ...single,
    ...holders.flatMap((holder) => [holder.componentSets, holder.component_sets, holder.components].flatMap(entriesOf)),
  ];
}

export const figmaAdapter: Adapter = {
  recognises: (value) => componentsOf(value).some((entry) => 'description' in entry),
  read(response, place, context) {
    const collection = asText(response.name) ?? context.fileCollection;
    for (const entry of uniqueBy(componentsOf(response), ({ key }) => String(key))) {
      const name = String(entry.name);
      const description = (asText(entry.description) ?? '').replace(/\r\n?|\u2028/g, '\n');
      const [block] = parseComponentTexts(description, name);
      // A variant, named like "Size=Small", is documented by its set.
      if (name.includes('=') || (entry.remote === true && !block)) continue;
      const line = lineOf(entry) ?? place.line;
      const definition = { purpose: description, ...block?.definition, component: name };
      context.attempt(line, () =>
        context.add(
          componentItem(definition, { collection, format: 'figma', source: context.at(line), text: block?.text }),
        ),
      );
    }
  },
};
