// Compares `select` with plain BM25 on the Berkeley Function Calling Leaderboard's "multiple" cases.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRanker, loadCatalog } from '../dist/index.js';

const [K1, B] = [1.5, 0.75];
const tokens = (text) =>
  text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[a-z\d]+/g) ?? [];
const readLines = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

function plainBm25(tools) {
  const documents = tools.map(({ name, description, parameters }) =>
    tokens(
      [
        name,
        description,
        ...Object.entries(parameters.properties ?? {}).flatMap(([key, value]) => [key, value.description ?? '']),
      ].join(' '),
    ),
  );
  const average = documents.flat().length / documents.length;
  return (request) => {
    const scores = documents.map(() => 0);
    for (const term of tokens(request)) {
      const counts = documents.map((document) => document.filter((word) => word === term).length);
      const holders = counts.filter(Boolean).length;
      const rarity = Math.log(1 + (tools.length - holders + 0.5) / (holders + 0.5));
      counts.forEach(
        (count, index) =>
          (scores[index] +=
            (rarity * count * (K1 + 1)) / (count + K1 * (1 - B + (B * documents[index].length) / average))),
      );
    }
    return tools[scores.indexOf(Math.max(...scores))].name;
  };
}

async function skillbook(tools, folder) {
  writeFileSync(join(folder, 'case.json'), JSON.stringify(tools));
  const rank = createRanker((await loadCatalog(join(folder, 'case.json'))).items);
  return (request) => rank(request)[0]?.id.slice('case/'.length);
}

/** Right first picks among each case's own tools, and among all tools pooled (the first definition of each name). */
export async function measureSelection(corpus) {
  const answers = new Map(
    readLines(join(corpus, 'selection/BFCL_v4_multiple.answers.jsonl')).map(({ id, ground_truth: [call] }) => [
      id,
      Object.keys(call)[0],
    ]),
  );
  const cases = readLines(join(corpus, 'selection/BFCL_v4_multiple.jsonl')).map((entry) => ({
    request: entry.question[0].at(-1).content,
    tools: entry.function,
    expected: answers.get(entry.id),
  }));
  const pool = cases
    .flatMap(({ tools }) => tools)
    .filter((tool, index, all) => all.findIndex(({ name }) => name === tool.name) === index);
  const folder = mkdtempSync(join(tmpdir(), 'selection-'));
  const result = { cases: cases.length, pooledTools: pool.length };
  for (const [name, create] of Object.entries({ bm25: plainBm25, skillbook })) {
    const pooled = await create(pool, folder);
    result[name] = { own: 0, pooled: cases.filter(({ request, expected }) => pooled(request) === expected).length };
    for (const { request, tools, expected } of cases)
      result[name].own += Number((await create(tools, folder))(request) === expected);
  }
  rmSync(folder, { recursive: true });
  return result;
}
