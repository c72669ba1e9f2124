import { editedNodes } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { assetsOnElements, assetsThatLeft } from '../../db/queries/plan.ts';
import { isAssetTag, kindOf } from '../../railml/catalogue/elements.ts';
import type { Values } from '../../railml/catalogue/field.ts';
import { standsAtPoint, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { ownValues } from '../../railml/nodes.ts';
import { roomOf } from '../../railml/plan/drawing/stance.ts';
import { clamp } from '../../railml/plan/geometry.ts';
import type { Claim } from '../../railml/plan/layout/stops.ts';
import { positionOf } from '../../railml/position/position.ts';
import { hasLocation } from '../../railml/position/spots.ts';

// The plan makes room for the assets as they were imported. So no edit rearranges it, today or after a restart.

/** A switch is its junction, and a buffer stop at an element's end is that end. */
function claimOf(key: number, kind: Kind, values: Values, element: number, share: number | null): Claim[] {
  if (share === null || !hasLocation(values) || !standsAtPoint(kind) || kind === 'switches') return [];
  if (kind === 'buffer-stops' && Math.abs(share - 0.5) > 0.499) return [];
  return [{ key, element, share, ...roomOf(kind, values) }];
}

function claimAsImported(model: SqlModel, key: number): Claim[] {
  const [tag, { version }] = [model.tagOf(key), model.dialect];
  if (!isAssetTag(tag, version)) return [];
  const values = model.sourceValues(key);
  const { element, share } = positionOf(model, { host: model.firstHost(key) }, values);
  return element ? claimOf(key, kindOf(version, tag, values), values, element.key, share) : [];
}

export function claimsOn(model: SqlModel, elements: Set<number>): Claim[] {
  const rows = assetsOnElements(model.db, [...elements]);
  const edited = new Set(editedNodes(model.db));
  const nodes = new Map(model.nodesWithKeys(rows.map(([key]) => key)).map((node) => [node.key, node]));
  const asTheyAre = rows.flatMap(([key, kind, , element, share]) =>
    edited.has(key) ? [] : claimOf(key, kind, ownValues(nodes.get(key)), element, share),
  );
  const changed = new Set([...rows.map(([key]) => key).filter((key) => edited.has(key)), ...assetsThatLeft(model.db)]);
  const asTheyWere = [...changed].flatMap((key) => claimAsImported(model, key));
  // Those that lie beyond an end of their element are drawn at that end, in their order.
  return [...asTheyAre, ...asTheyWere]
    .filter(({ element }) => elements.has(element))
    .sort((a, b) => a.share - b.share || a.key - b.key)
    .map((claim) => ({ ...claim, share: clamp(claim.share, 0, 1) }));
}
