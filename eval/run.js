// Usage: npm run eval -- [dev|test] [CORPUS]. Errors are listed for the dev half only, so that nobody tunes on the other.
import { confusion, corpusCases, MEASURED, ownCases } from './rules.js';
import { measureSelection } from './selection.js';

const [half = 'dev', corpus = '../shared/corpus'] = process.argv.slice(2);
const [real, own] = [await corpusCases(half, corpus), await ownCases(half)];
const figures = ({ precision, recall, hits, falseAlarms, misses }) =>
  `${precision.toFixed(2)} (${hits}/${hits + falseAlarms.length}) | ${recall.toFixed(2)} (${hits}/${hits + misses.length})`;

console.log(
  `${half} half: ${real.length} corpus tools and ${own.length} written ones\n\n| Rule | Precision | Recall | Precision, corpus only | Recall, corpus only |`,
);
const results = MEASURED.map((rule) => confusion([...real, ...own], rule));
for (const result of results)
  console.log(`| ${result.rule} | ${figures(result)} | ${figures(confusion(real, result.rule))} |`);
for (const { rule, falseAlarms, misses } of half === 'dev' ? results : [])
  console.log(`\n${rule}\n  false: ${falseAlarms.join(', ')}\n  missed: ${misses.join(', ')}`);
console.log('\nSelection:', await measureSelection(corpus));
