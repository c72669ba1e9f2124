import { keyIn } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import { itemsOf } from '../catalogue/values.ts';
import type { Graph } from '../model.ts';
import type { Node } from '../nodes.ts';
import type { Located } from '../position/position.ts';
import { homeOfTrack, onlyOne, ownersOf, stationsAround } from '../position/stations.ts';

export interface Surroundings {
  half: Node | undefined;
  /** Its group, or the parent whose place it shares. */
  whole: Node | undefined;
  place: Located;
  track: Node | undefined;
}

/** The id of an asset's station. The most particular statement counts, also where that names two and so gives none. */
export function stationOfAsset(
  model: Graph,
  node: Node,
  values: Values,
  { half, whole, place, track }: Surroundings,
): string | undefined {
  if (node.tag === 'track') return homeOfTrack(model, node).id;
  const named = values['ocpStationRef'] ?? (half && values[keyIn(half.tag, 'belongsToOperationalPoint')]);
  if (named) return onlyOne(itemsOf(named));
  for (const owned of [node, whole]) {
    // A railML 2 station lists only tracks.
    const owners = owned?.host === null ? ownersOf(model, owned) : [];
    if (owners.length > 0) return onlyOne(owners.map(({ id }) => id));
  }
  const around = stationsAround(model, place);
  if (around.length > 0) return onlyOne(around);
  const home = track && homeOfTrack(model, track);
  return home?.holdsAll ? home.id : undefined;
}
