import * as z from 'zod';

const text = z.string();
const texts = z.array(text);
const members = z.array(z.object({ name: text, description: text }));

export const componentSchema = z.object({
  category: text.optional(),
  version: text.optional(),
  status: text.optional(),
  challengeRating: z.union([text, z.number()]).optional(),
  purpose: text,
  props: z.array(
    z.object({
      name: text,
      type: text,
      values: z.array(z.unknown()).optional(),
      default: z.unknown().optional(),
      /** Absent when the author states neither a default nor "required". */
      required: z.boolean().optional(),
      description: text,
    }),
  ),
  antiPatterns: z.array(z.object({ rule: text, reason: text, observed: z.boolean().optional() })),
  composition: z.object({ canContain: texts, canBeContainedIn: texts, typicallyUsedWith: texts, constraints: texts }),
  accessibility: z.object({
    role: text,
    keyboardPattern: text,
    keyboardInteractions: z.array(z.object({ key: text, action: text })),
    focusManagement: text,
    requiredAria: texts,
    screenReaderAnnouncement: text,
    notes: texts,
  }),
  tokens: members,
  composedOf: texts,
  slots: members,
  events: members,
  parts: members,
  examples: z.array(z.object({ intent: text, configuration: text, expectedDom: text })),
});

export type Component = z.infer<typeof componentSchema>;
export type Prop = Component['props'][number];
export type Member = Component['slots'][number];
