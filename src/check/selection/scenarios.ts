import type { Catalog } from '../../model/catalog.ts';
import type { ScenarioResult } from '../../model/report.ts';
import { createRanker } from './ranker.ts';

export const LEXICAL_NOTICE = 'Picks are ranked by shared words: a lexical stand-in for a model, not a model.';

export function runScenarios({ items, scenarios }: Catalog): ScenarioResult[] {
  if (scenarios.length === 0) return [];
  const rank = createRanker(items);
  return scenarios.map(({ request, expectedSkill, reason, source }) => {
    const picks = rank(request).slice(0, 3);
    // A tie is broken by the alphabet, which is no reason to pass.
    return {
      request,
      expectedSkill,
      reason,
      passed: picks[0]?.id === expectedSkill && picks[0].score !== picks[1]?.score,
      picks,
      source,
    };
  });
}
