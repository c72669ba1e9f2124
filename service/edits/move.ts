import type { Workspace } from '../../db/workspace.ts';
import type { Destination } from '../../railml/actions/destination.ts';
import { moveAsset } from '../../railml/actions/move.ts';
import { metres } from '../../railml/catalogue/display.ts';
import { numberOf } from '../../railml/catalogue/values.ts';
import { WhichWay, type WayOn } from '../../railml/edits/which-way.ts';
import type { Asset, Model, Store } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { extentOf } from '../../railml/position/extent.ts';
import { systemOf } from '../../railml/position/lines.ts';
import { elementName, kmText, lineName, trackText } from '../../railml/position/names.ts';
import { Refusal } from '../../railml/refusal.ts';
import { nodeOf } from './assets.ts';
import type { Edited } from './fields.ts';

export interface Moved extends Edited {
  /** Where the asset now is, in words. */
  arrival: string;
}

/** What a move would do: where it ends, or why it cannot be made, or the ways to choose from. */
export interface MovePreview {
  arrival: string | null;
  notices: string[];
  refusal: string | null;
  ways: WayOn[];
}

function placeText(model: Model, { values, element: key, offset, track: trackKey }: Asset): string {
  const [mileage, element, track] = [
    numberOf(values['mileage']),
    model.topology.element(key),
    model.node(trackKey ?? -1),
  ];
  const along = element && offset !== null && `${metres(offset)} along ${elementName(element)}`;
  const system = systemOf(model, values) ?? '';
  const isOnOtherLine = track !== undefined && system !== (extentOf(model, track).system ?? system);
  const km = mileage !== null && kmText(model, { system, metres: mileage });
  const at = km && isOnOtherLine ? `${km} of ${lineName(model, system)}` : km || along;
  return [at, track && trackText(model, track)].filter(Boolean).join(' on ');
}

export function move(store: Store, key: number, destination: Destination): Moved {
  const node = nodeOf(store, key);
  const notices = moveAsset(store, node, destination);
  const asset = store.asset(key);
  return {
    label: `Move ${labelOf(asset ?? node)}`,
    subject: key,
    notices,
    arrival: asset ? placeText(store, asset) : '',
  };
}

export function previewMove(workspace: Workspace, key: number, destination: Destination): MovePreview {
  const nothing = { arrival: null, notices: [], refusal: null, ways: [] };
  try {
    const { arrival, notices } = workspace.preview((store) => move(store, key, destination));
    return { ...nothing, arrival, notices };
  } catch (error) {
    if (error instanceof WhichWay) return { ...nothing, ways: error.ways };
    if (error instanceof Refusal) return { ...nothing, refusal: error.message };
    throw error;
  }
}
