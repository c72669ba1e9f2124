import type { SqlModel } from '../../db/index/model.ts';
import { namesakesOf, numberAmongNamesakes } from '../../db/queries/namesakes.ts';
import { physicalOf } from '../../railml/assets/halves.ts';
import { itemsOf, withoutSecond } from '../../railml/catalogue/values.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';

/** What else an asset is known by, the most familiar first. */
function aliasesOf({ values, id }: Asset): string[] {
  const entries = itemsOf(values['designator']).map(withoutSecond);
  return [...entries, ...itemsOf(values['code']), ...itemsOf(id)].filter(Boolean);
}

/** What tells an asset from others with its name and km: a designator, code or id of its own, or else its number. */
export function qualifierOf(model: SqlModel, asset: Asset): string | null {
  const namesakes = asset.isListed ? namesakesOf(model, asset) : [];
  if (namesakes.length === 0) return null;
  const taken = new Set([labelOf(asset), ...namesakes.flatMap(aliasesOf)]);
  return aliasesOf(asset).find((alias) => !taken.has(alias)) ?? `#${numberAmongNamesakes(model, asset)}`;
}

/** A label that stands on its own. A further interlocking half is named after its asset. */
export function qualifiedLabel(model: SqlModel, asset: Asset): string {
  const physical = asset.isListed ? undefined : physicalOf(model, asset.tag, asset.values);
  if (physical) return `${labelOf(physical)} · ${labelOf(asset)}`;
  const qualifier = qualifierOf(model, asset);
  return qualifier === null ? labelOf(asset) : `${labelOf(asset)} · ${qualifier}`;
}
