// Usage: npm run bench [-- --sizes 100,1000 --peers floor,starlight]. It prints Markdown.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { writeCatalog } from './generate.js';
import { editLatency, filterLatency } from './live.js';
import { measure, medians } from './measure.js';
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
const oneFile = writeCatalog(join(work, 'one-file'), 10, 10);
const [small, bare] = await medians(
  21,
  () => measure([cli, 'check', oneFile], work),
  () => measure(['-e', ''], work),
);
row(
  'one file of 10 tools',
  'skillbook check',
  `${Math.round(1000 * small.seconds)} ms, against ${Math.round(1000 * bare.seconds)} ms for a bare node`,
);
for (const size of sizes) {
  const [sources, site] = [writeCatalog(join(work, `tools-${size}`), size, PER_COLLECTION), join(work, `site-${size}`)];
  const siblings = writeCatalog(join(work, `siblings-${size}`), size, size);
  const label = `${size} tools`;
  const peer = (name) => () => measure(...peers[name](join(work, 'peers'), site));
  const contenders = {
    'skillbook build': () => build(sources, site),
    ...(chosen.includes('floor') ? { floor: peer('floor') } : {}),
    'skillbook build, one collection': () => build(siblings, join(work, 'site-siblings')),
    'skillbook check': () => measure([cli, 'check', sources], work),
  };
  const results = await medians(size <= 1000 ? 3 : 1, ...Object.values(contenders));
  Object.keys(contenders).forEach((name, index) => row(label, name, cell(results[index])));
  row(label, 'an edit in dev', cell(await editLatency(cli, sources)));
  const { first, later } = await filterLatency(cli, site);
  row(label, 'sorting the catalog page', `${cell(first)} at first, then ${cell(later)}`);
  row(label, 'item page, gzipped', pageWeight(site));
  for (const name of chosen.filter((other) => other !== 'floor')) row(label, name, cell(await peer(name)()));
}
