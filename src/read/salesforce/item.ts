import type { Field, Item, Source } from '../../model/item.ts';
import { createItem } from '../create-item.ts';

interface FieldDraft {
  object: string;
  name: string;
  helpText: string;
  field: Partial<Field>;
  format: string;
  source: Source;
}

export function fieldItem({ object, name, helpText, field, format, source }: FieldDraft): Item {
  const label = field.label ?? name;
  const deprecated = [label, helpText, field.adminNote ?? ''].some((text) =>
    /\b(deprecated|obsolete)\b|(^|\bfield is |\. )no longer (in )?used?\b|\bdo not use\W{0,3}$/i.test(text),
  );
  return createItem({
    kind: 'field',
    collection: object,
    name,
    title: label,
    source,
    format,
    description: helpText,
    deprecated: deprecated || undefined,
    field: { required: false, values: [], referenceTo: [], usedBy: [], ...field, label, type: field.type ?? '' },
  });
}
