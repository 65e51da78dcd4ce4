import type { Link, LinkType } from '../model/report.ts';

export interface Edge {
  type: LinkType;
  from: string;
  to: string;
  when: string;
  statedBy: string;
  origin: Link['origin'];
}

/** A name that a definition sends the agent to, and that no item has. */
export interface BrokenLink {
  name: string;
  type: LinkType;
  /** The words that name it. */
  context: string;
  when: string;
}

export interface ItemEdges {
  edges: Edge[];
  broken: BrokenLink[];
}
