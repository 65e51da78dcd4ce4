// Usage: npm run eval -- dev|test [CORPUS], or npm run eval -- outside FOLDER (one tools/list file for each server).
import { confusion, corpusCases, labelledCases, MEASURED, ownCases } from './rules.js';
import { measureSelection } from './selection.js';

const [set = 'dev', folder = '../shared/corpus'] = process.argv.slice(2);
const [real, own] =
  set === 'outside' ? [await labelledCases(set, [folder]), []] : [await corpusCases(set, folder), await ownCases(set)];
const ratio = (hits, errors) =>
  hits + errors === 0 ? 'no cases' : `${(hits / (hits + errors)).toFixed(2)} (${hits}/${hits + errors})`;
const figures = ({ hits, falseAlarms, misses }) => `${ratio(hits, falseAlarms.length)} | ${ratio(hits, misses.length)}`;

console.log(
  `${set}: ${real.length} real tools and ${own.length} written ones\n\n| Rule | Precision | Recall | Precision, real only | Recall, real only |`,
);
const results = MEASURED.map((rule) => confusion([...real, ...own], rule));
for (const result of results)
  console.log(`| ${result.rule} | ${figures(result)} | ${figures(confusion(real, result.rule))} |`);
for (const { rule, falseAlarms, misses } of results)
  console.log(`\n${rule}\n  false: ${falseAlarms.join(', ')}\n  missed: ${misses.join(', ')}`);
if (set !== 'outside') console.log('\nSelection:', await measureSelection(folder));
