import type { Reach } from '../../railml/checks/run.ts';
import type { Asset } from '../../railml/model.ts';

/** What a run of writes touched. */
export interface Touched {
  /** Every table row that was derived anew, as it was and as it became. */
  rows: Asset[];
  /** For the writes that can change any finding around them. */
  reach: Reach;
  /** Assets that only have other names. Of other assets' findings, that can change the words and no more. */
  renamed: Set<number>;
  /** Whether a track's shape changed, which can move any distance. */
  topology: boolean;
}

export function noReach(): Reach {
  return { nodes: new Set(), ids: new Set(), targets: new Set(), rows: [] };
}

export function untouched(): Touched {
  return { rows: [], reach: noReach(), renamed: new Set(), topology: false };
}

export function addReach(reach: Reach, more: Reach): void {
  for (const key of more.nodes) reach.nodes.add(key);
  for (const id of more.ids) reach.ids.add(id);
  for (const id of more.targets) reach.targets.add(id);
  for (const row of more.rows) reach.rows.push(row);
}
