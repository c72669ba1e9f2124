import { assetOfNode } from '../../railml/assets/halves.ts';
import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
import { aOrAn } from '../../railml/edits/constraints.ts';
import type { Asset, Model } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { Refusal } from '../../railml/refusal.ts';

const MOST_CHOICES = 20;

export function assetByKey(model: Model, key: number): Asset {
  const asset = model.asset(key);
  if (!asset) throw new Refusal('That asset is no longer in the file.');
  return asset;
}

export function assetsWithId(model: Model, id: string): Asset[] {
  const assets = model.nodesWithId(id).flatMap((node) => assetOfNode(model, node.key) ?? []);
  return [...new Map(assets.map((asset) => [asset.key, asset])).values()];
}

/** Finds an asset by its id, or by that of its interlocking half. `id#2` is the second with a repeated id. */
export function assetById(model: Model, reference: string): Asset {
  const [, id = reference, place] =
    model.nodesWithId(reference).length > 0 ? [] : (/^(.*)#(\d+)$/.exec(reference) ?? []);
  const assets = assetsWithId(model, id);
  const found = place === undefined && assets.length > 1 ? undefined : assets[Number(place ?? 1) - 1];
  if (found) return found;
  if (assets.length > 0) {
    const choices = assets
      .slice(0, MOST_CHOICES)
      .map((asset, index) => `${id}#${index + 1} (${DECLARED[asset.kind].one} ${labelOf(asset)})`);
    const more = assets.length > MOST_CHOICES ? `, and so on up to ${id}#${assets.length}` : '';
    throw new Refusal(`The id "${id}" does not single out one asset. Choose from ${choices.join(', ')}${more}.`);
  }
  const [holder] = model.holders(id);
  throw new Refusal(
    holder
      ? `"${id}" is ${aOrAn(holder.tag)}, which Trackside keeps but does not edit.`
      : `No asset has the id "${id}".`,
  );
}
