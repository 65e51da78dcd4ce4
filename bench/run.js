// Usage: npm run bench [-- --sizes 100,1000 --peers floor,starlight]. It prints Markdown.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { writeCatalog } from './generate.js';
import { editLatency, filterLatency } from './live.js';
import { measure, medianOf } from './measure.js';
import * as peers from './peers.js';

const { values } = parseArgs({
  options: {
    sizes: { type: 'string', default: '100,1000,10000' },
    peers: { type: 'string', default: 'floor,starlight,redocly' },
  },
});
const [sizes, chosen] = [values.sizes.split(',').map(Number), values.peers.split(',').filter(Boolean)];
const [work, cli] = [resolve('bench/.work'), resolve('dist/cli.js')];
const PER_COLLECTION = 50;
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const cell = ({ seconds, megabytes, failure }) =>
  failure ?? `${seconds.toFixed(seconds < 2 ? 2 : 1)} s${megabytes && seconds > 1 ? `, ${megabytes} MB` : ''}`;

function build(sources, site) {
  rmSync(site, { recursive: true, force: true });
  return measure([cli, 'build', sources, '--out', site], work);
}

/** The median item page, with the script and the stylesheet, gzipped. */
function pageWeight(site) {
  const weigh = (path) => gzipSync(readFileSync(join(site, path))).length;
  const pages = readdirSync(join(site, 'skills'), { recursive: true })
    .filter((path) => path.endsWith('.html'))
    .map((path) => weigh(join('skills', path)))
    .sort((a, b) => a - b);
  return `${((pages[pages.length >> 1] + readdirSync(join(site, 'assets')).reduce((total, name) => total + weigh(join('assets', name)), 0)) / 1000).toFixed(1)} KB`;
}

if (chosen.length > 0) peers.installPeers(join(work, 'peers'));
console.log(`${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}\n`);
for (const size of sizes) {
  const [sources, site] = [writeCatalog(join(work, `tools-${size}`), size, PER_COLLECTION), join(work, `site-${size}`)];
  const runs = size <= 1000 ? 3 : 1;
  const label = `${size} tools`;
  row(label, 'skillbook build', cell(await medianOf(runs, () => build(sources, site))));
  for (const name of chosen)
    row(
      label,
      name,
      cell(await medianOf(name === 'floor' ? runs : 1, () => measure(...peers[name](join(work, 'peers'), site)))),
    );
  row(
    label,
    'skillbook build, one collection',
    cell(await build(writeCatalog(join(work, `siblings-${size}`), size, size), join(work, 'site-siblings'))),
  );
  row(label, 'skillbook check', cell(await medianOf(runs + 2, () => measure([cli, 'check', sources], work))));
  row(label, 'an edit in dev', cell(await editLatency(cli, sources)));
  const { first, later } = await filterLatency(cli, site);
  row(label, 'sorting the catalog page', `${cell(first)} at first, then ${cell(later)}`);
  row(label, 'item page, gzipped', pageWeight(site));
}
const oneFile = writeCatalog(join(work, 'one-file'), 10, 10);
row(
  'one file of 10 tools',
  'skillbook check',
  `${Math.round(1000 * (await medianOf(21, () => measure([cli, 'check', oneFile], work))).seconds)} ms`,
);
row('nothing', 'node', `${Math.round(1000 * (await medianOf(21, () => measure(['-e', ''], work))).seconds)} ms`);
