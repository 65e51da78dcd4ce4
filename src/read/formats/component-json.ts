import { componentDefinitionSchema } from '../../model/definitions.ts';
import { componentItem } from '../component/item.ts';
import type { Adapter } from '../context.ts';
import { validate } from '../validate.ts';

export const componentJsonAdapter: Adapter = {
  recognises: (value) =>
    typeof value.component === 'string' &&
    ['purpose', 'props', 'antiPatterns', 'accessibility'].some((key) => key in value),
  read(value, place, context) {
    const definition = validate(
      componentDefinitionSchema,
      value,
      `In the component "${String(value.component)}"`,
      'The manual shows the JSON form under Components.',
    );
    context.add(
      componentItem(definition, {
        collection: place.collection,
        format: 'component-json',
        source: context.at(place.line),
      }),
    );
  },
};
