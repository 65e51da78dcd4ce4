import { type Rule, type Sample, SMELLS } from '../check/rule.ts';
import { ruleById, RULES } from '../check/rules/index.ts';
import { didYouMean } from '../read/suggest.ts';
import { UsageError } from './project.ts';
import { painterFor, print } from './terminal.ts';

function showSample(sample: Sample): string {
  const text =
    typeof sample === 'string'
      ? sample
      : Object.entries(sample)
          .map(([name, content]) => `# ${name}\n${content}`)
          .join('\n\n');
  return text.trimEnd().replace(/^(?=.)/gm, '  ');
}

function explain({ id, group, kinds, summary, reason, blindSpot, thresholds, poor, good }: Rule): string[] {
  const paint = painterFor(process.stdout);
  return [
    `${paint('bold', id)} (${group}; for ${kinds.join(', ')})`,
    `${group === SMELLS ? 'Fires when' : 'Passes when'}: ${summary}`,
    `Why: ${reason}`,
    ...(blindSpot ? [`Cannot see: ${blindSpot}`] : []),
    ...(thresholds ? [`Thresholds: ${JSON.stringify(thresholds)}. Change them under rules.${id} in the config.`] : []),
    `${paint('red', 'Poor')}\n${showSample(poor)}`,
    `${paint('green', 'Good')}\n${showSample(good)}`,
  ];
}

export function run(id: string | undefined): number {
  const rule = id === undefined ? undefined : ruleById(id);
  if (id !== undefined && !rule)
    throw new UsageError(
      `There is no rule "${id}". ${didYouMean(
        id,
        RULES.map((known) => known.id),
      )}`,
    );
  print(
    `${rule ? explain(rule).join('\n\n') : RULES.map((known) => known.id.padEnd(27) + known.summary).join('\n')}\n`,
  );
  return 0;
}
