import type { ComponentDefinition } from '../../model/definitions.ts';
import type { Item, Source } from '../../model/item.ts';
import { createItem, fromDocumentation } from '../create-item.ts';
import { normaliseComponent } from './normalise.ts';
import { propParameter } from './props.ts';
import { renderHeader, renderSections } from './render-text.ts';

interface Origin {
  collection: string;
  format: string;
  source: Source;
  title?: string | undefined;
  /** The six sections as the author wrote them. Without it they are generated. */
  text?: string | undefined;
}

export function componentItem(
  definition: ComponentDefinition,
  { collection, format, source, title, text }: Origin,
): Item {
  const component = normaliseComponent(definition);
  const { tags, audience } = definition;
  return createItem({
    kind: 'component',
    collection: definition.collection || collection,
    name: definition.component,
    title,
    source,
    format,
    description: `${renderHeader(definition.component, component)}\n\n${text ?? renderSections(component)}`,
    parameters: component.props.map(propParameter),
    ...fromDocumentation({ tags, audience, deprecated: component.status === 'deprecated' }, 'declared'),
    component,
  });
}
