import { lineupOf, renumber } from '../actions/lineup.ts';
import { moveNode } from '../actions/places.ts';
import { change, newId } from '../edits/record.ts';
import { nodeFor } from '../edits/set.ts';
import type { Asset, Store } from '../model.ts';
import { NEW_ID, type Fix } from './finding.ts';

/** Carries out a finding's fix, and returns what the user should be told. */
export function applyFix(store: Store, asset: Asset, { values = {}, action }: Fix): string[] {
  const notices: string[] = [];
  for (const [key, value] of Object.entries(values)) {
    const holder = nodeFor(store, asset, key);
    if (holder) change(store, holder, { [key]: value === NEW_ID ? newId('x') : value });
  }
  const group = action && store.node(asset.key);
  if (!group) return notices;
  const lineup = lineupOf(store, group);
  if (action === 'renumber')
    renumber(
      store,
      group,
      lineup.map(({ node }) => node),
    );
  else if (lineup[0]?.point) moveNode(store, group, lineup[0].point, notices);
  return notices;
}
