import { moveAsset } from '../actions/move.ts';
import { spaceBalise } from '../actions/space.ts';
import { setFields } from '../edits/set.ts';
import type { Asset, Store } from '../model.ts';
import type { Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import type { Measure } from './record.ts';

function adoptMileage(store: Store, asset: Asset, node: Node, mileage: number): string[] {
  // An asset without any km gets the measured one as its first.
  return asset.values['mileage'] === undefined
    ? setFields(store, asset, { mileage })
    : moveAsset(store, node, { mileage });
}

/** Makes a measured value the design value, and returns what the user should be told. */
export function adopt(store: Store, asset: Asset, measure: Measure, value: number): string[] {
  const node = store.node(asset.key);
  if (!node) throw new Refusal('That asset is no longer in the file.');
  return measure === 'mileage' ? adoptMileage(store, asset, node, value) : spaceBalise(store, node, value);
}
