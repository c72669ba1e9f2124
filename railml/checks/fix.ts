import { lineupOf, renumber } from '../actions/lineup.ts';
import { moveMembers } from '../actions/move-group.ts';
import { spaceBalise } from '../actions/space.ts';
import { importedPoint } from '../assets/place.ts';
import { DISTANCE, PIG } from '../catalogue/keys.ts';
import { numberOf } from '../catalogue/values.ts';
import { change, newId } from '../edits/entity.ts';
import { moveNode } from '../edits/place.ts';
import { nodeFor } from '../edits/set.ts';
import type { Asset, Store } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import { pointOf } from '../position/position.ts';
import { hasLocation } from '../position/spots.ts';
import type { Point } from '../position/types.ts';
import { routeBetween } from '../position/walk.ts';
import { NEW_ID, type Fix } from './finding.ts';

/** The point that a group's balises are measured from: the first, or without positions the one that it was located at. */
function referencePoint(store: Store, group: Node): Point | undefined {
  const lineup = lineupOf(store, group).filter(({ node }) => hasLocation(ownValues(node)));
  const points = lineup.flatMap(({ point }) => point ?? []);
  const home = ownValues(lineup[0]?.node)[PIG] === 0 ? null : importedPoint(store, group);
  return home && points.some((point) => routeBetween(store.topology, home, point, 12)?.distance === 0)
    ? home
    : points[0];
}

function carryOut(store: Store, asset: Asset, node: Node, { action, to }: Fix): string[] {
  const notices: string[] = [];
  const here = pointOf(asset);
  if (action === 'space') return spaceBalise(store, node, numberOf(asset.values[DISTANCE]) ?? 0);
  if (action === 'align' && here) moveNode(store, node.key, { to: to ?? here, isExact: true }, notices);
  if (action === 'renumber')
    renumber(
      store,
      node,
      lineupOf(store, node).map((slot) => slot.node),
    );
  const first = action === 'move-to-first-balise' ? lineupOf(store, node)[0]?.point : undefined;
  if (first) moveNode(store, node.key, { to: first }, notices);
  const from = action === 'bring-balises' ? referencePoint(store, node) : undefined;
  if (from && here) moveMembers(store, node, from, { to: here }, notices);
  return [...new Set(notices)];
}

/** Carries out a finding's fix, and returns what the user should be told. */
export function applyFix(store: Store, asset: Asset, fix: Fix): string[] {
  for (const [key, value] of Object.entries(fix.values ?? {})) {
    const holder = nodeFor(store, asset, key);
    if (holder) change(store, holder, { [key]: value === NEW_ID ? newId('x') : value });
  }
  const node = store.node(asset.key);
  return node && fix.action ? carryOut(store, asset, node, fix) : [];
}
