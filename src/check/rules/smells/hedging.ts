import { listOf, quote } from '../../../model/wording.ts';
import { mainStatements } from '../../reading/sentences.ts';
import { DESCRIBED, fail, NO_SMELL, type Rule, SMELLS } from '../../rule.ts';

const HEDGE =
  /\b(?:[Mm]ight|may|^May(?= [a-z])|[Cc]ould|[Pp]ossibly|[Pp]erhaps|[Pp]robably|[Pp]otentially|[Tt]ypically|[Uu]sually|[Gg]enerally|[Ss]ometimes|[Vv]arious|[Cc]ertain|somewhat|[Ii]n some cases|as (?:needed|appropriate)|(?:if|where) applicable|and so on|(?:kind|sort) of(?= \w+s\b))\b/g;

export const hedging: Rule = {
  id: 'hedging',
  group: SMELLS,
  kinds: [...DESCRIBED, 'field'],
  summary: 'It stacks words such as "may", "typically" and "various" in place of facts.',
  reason: 'One hedge marks a real exception. Several mean that the reader still does not know what happens.',
  poor: 'name: sync_contacts\ndescription: May update various fields and typically finishes soon.',
  good: 'name: sync_contacts\ndescription: Updates names and phone numbers. It may take a minute.',
  judge(item) {
    const sentences = mainStatements(item).map(({ text }) => ({ text, hedges: text.match(HEDGE) ?? [] }));
    const all = sentences.flatMap(({ hedges }): string[] => hedges);
    const stacked =
      sentences.find(({ hedges }) => new Set(hedges).size >= 2) ??
      (all.length >= 3 && all.length >= sentences.length * 0.75
        ? sentences.find(({ hedges }) => hedges.length > 0)
        : undefined);
    return stacked
      ? fail(
          quote(stacked.text),
          `Replace ${listOf(all.map((word) => `"${word}"`))} with the cases that they stand for.`,
        )
      : NO_SMELL;
  },
};
