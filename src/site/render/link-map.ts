import { uniqueBy } from '../../model/lists.ts';
import type { Link, LinkType, ReportItem } from '../../model/report.ts';
import { clip } from '../../model/wording.ts';
import { escapeXml } from '../../report/escape.ts';

export const MAP_LEGEND: Partial<Record<LinkType, string>> = {
  instead: 'instead use',
  prerequisite: 'call first',
  pair: 'completed by',
  contains: 'contains',
  relationship: 'calculated from',
};

export interface LinkMap {
  svg: string;
  types: LinkType[];
  /** Items that did not fit. */
  omitted: number;
}

interface Scene {
  byId: Map<string, ReportItem>;
  href(path: string): string;
}

const MOST_NODES = 24;
const ROW = 36;
const BOX_HEIGHT = 26;
const CHARACTER = 7.3;

function drawnLinks(item: ReportItem): Link[] {
  return item.links.filter(({ type }) => type in MAP_LEGEND);
}

/** Names in a column with arcs beside them: it stays readable with long names, and at phone width. */
function draw(all: ReportItem[], { href }: Scene, focus?: ReportItem): LinkMap {
  const nodes = all.slice(0, MOST_NODES);
  const rows = new Map(nodes.map(({ id }, row) => [id, row]));
  const labels = nodes.map(({ name }) => clip(name, 32));
  const width =
    Math.ceil(Math.max(...labels.map((label) => label.length + label.replace(/[ -~]/g, '').length * 0.7)) * CHARACTER) +
    22;
  const edges = nodes.flatMap((node, from) =>
    drawnLinks(node).flatMap(({ type, direction, target }) => {
      const to = rows.get(target);
      return direction === 'out' && to !== undefined && (!focus || node === focus || target === focus.id)
        ? [{ type, from, to }]
        : [];
    }),
  );
  const types = (Object.keys(MAP_LEGEND) as LinkType[]).filter((type) => edges.some((edge) => edge.type === type));
  let reach = 0;
  const arcs = edges.map(({ type, from, to }) => {
    const lane = types.indexOf(type);
    const [y1, y2] = [from, to].map((row) => row * ROW + 1 + BOX_HEIGHT / 2 + (lane - (types.length - 1) / 2) * 8) as [
      number,
      number,
    ];
    const bend = Math.round(22 + 20 * Math.sqrt(Math.abs(to - from)) + lane * 14);
    reach = Math.max(reach, bend);
    return `<g class="edge ${type}"><path d="M${width + 1} ${y1}h7C${width + bend} ${y1} ${width + bend} ${y2} ${width + 8} ${y2}"/><polygon points="${width + 1},${y2} ${width + 9},${y2 - 4} ${width + 9},${y2 + 4}"/></g>`;
  });
  const boxes = nodes.map((node, row) => {
    const box = `<rect x="1" y="${row * ROW + 1}" width="${width - 1}" height="${BOX_HEIGHT}" rx="5"/><text x="11" y="${row * ROW + 18}">${escapeXml(labels[row] ?? '')}</text>`;
    return node === focus
      ? `<g class="node here">${box}</g>`
      : `<a class="node" href="${href(node.url)}"><title>${escapeXml(node.id)}</title>${box}</a>`;
  });
  const [w, h] = [width + reach + 4, (nodes.length - 1) * ROW + BOX_HEIGHT + 2];
  const label = escapeXml(`Links around ${(focus ?? nodes[0])?.name}`);
  return {
    svg: `<svg class="map" viewBox="0 0 ${w} ${h}" width="${w}" height="${h}" role="group" aria-label="${label}">${arcs.join('')}${boxes.join('')}</svg>`,
    types,
    omitted: all.length - nodes.length,
  };
}

/** What leads to the item stands above it, and what it leads to below. */
export function mapAround(item: ReportItem, scene: Scene): LinkMap | undefined {
  const links = uniqueBy(
    drawnLinks(item).toSorted((a, b) => Number(a.direction === 'in') - Number(b.direction === 'in')),
    ({ target }) => target,
  );
  const side = (direction: string): ReportItem[] =>
    links
      .slice(0, MOST_NODES - 1)
      .flatMap((link) => (link.direction === direction ? (scene.byId.get(link.target) ?? []) : []));
  return links.length === 0
    ? undefined
    : {
        ...draw([...side('in'), item, ...side('out')], scene, item),
        omitted: Math.max(0, links.length - MOST_NODES + 1),
      };
}

/** One map for each group of linked items, the largest first. */
export function mapsOf(items: ReportItem[], scene: Scene, most: number): { maps: LinkMap[]; groups: number } {
  const seen = new Set<ReportItem>();
  const groups = items.flatMap((start) => {
    if (seen.has(start) || drawnLinks(start).length === 0) return [];
    const group: ReportItem[] = [];
    // Depth first keeps linked items on neighbouring rows, and so keeps the arcs short.
    for (let stack = [start], item = stack.pop(); item; item = stack.pop()) {
      if (seen.has(item)) continue;
      seen.add(item);
      group.push(item);
      if (item.collection === start.collection)
        stack = stack.concat(
          drawnLinks(item)
            .flatMap(({ target }) => scene.byId.get(target) ?? [])
            .reverse(),
        );
    }
    return group.length > 1 ? [group] : [];
  });
  return {
    maps: groups
      .sort((a, b) => b.length - a.length)
      .slice(0, most)
      .map((group) => draw(group, scene)),
    groups: groups.length,
  };
}
