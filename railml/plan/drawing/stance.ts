import type { Values } from '../../catalogue/field.ts';
import { DECLARED, type Kind } from '../../catalogue/kinds/index.ts';
import { textOf } from '../../catalogue/values.ts';
import type { Asset, Model } from '../../model.ts';
import { systemOf } from '../../position/lines.ts';
import type { Claim } from '../layout/stops.ts';
import { nameOnPlan } from '../picture/names.ts';
import { widthOfText } from '../picture/text.ts';
import type { Side } from '../scene.ts';

// How an asset stands on its net element, seen towards the element's end.

/** Pixels: the most that a name adds to the room of its asset, and the air around each symbol. */
const LONGEST_NAME = 96;
const AIR = 2;

function headingOf(values: Values): Side {
  const direction = values['applicationDirection'];
  return direction === 'normal' ? 1 : direction === 'reverse' ? -1 : 0;
}

/** A balise group faces as its nominal direction runs, which is told against the mileage. */
export function facingOf(model: Model, asset: Asset): Side {
  const stated = model.asset(asset.group ?? -1)?.values['mileageDirection'] ?? asset.values['mileageDirection'];
  const rising = model.topology.element(asset.element)?.risingAt(asset.offset ?? 0, systemOf(model, asset.values));
  if (!rising || (stated !== 'nominal' && stated !== 'reverse')) return headingOf(asset.values);
  return stated === 'nominal' ? rising : (-rising as Side);
}

/** As its own trains see it. */
export function statedSide(values: Values): string | undefined {
  const side = values['signalConstruction.positionAtTrack'] ?? values['lateralSide'];
  return side === 'left' || side === 'right' ? side : undefined;
}

/** Turns a side as the asset's own trains see it into one seen towards the element's end. */
function towardsEnd(side: string | undefined, values: Values): Side {
  return ((side === 'left' ? -1 : 1) * (headingOf(values) || 1)) as Side;
}

/** What has no stated side is drawn on the right of its trains. */
export function rowOf(kind: Kind, values: Values): Side {
  if (!DECLARED[kind].symbol?.isBeside) return 0;
  return towardsEnd(statedSide(values), values);
}

/** The side to which something on the track leans. */
export function leanOf(kind: Kind, values: Values): Side {
  const stated = values[DECLARED[kind].symbol?.leansBy ?? ''];
  return stated === 'left' || stated === 'right' ? towardsEnd(stated, values) : 0;
}

/** The room that an asset and its name need. A name stands behind a signal, and above or below what is on the track. */
export function roomOf(kind: Kind, values: Values): Pick<Claim, 'row' | 'isAcross' | 'before' | 'after'> {
  const { reach = 0, isAcross } = DECLARED[kind].symbol ?? {};
  const name = Math.min(LONGEST_NAME, widthOfText(nameOnPlan(textOf(values['name']) ?? '', kind)));
  const row = rowOf(kind, values);
  if (row === 0) {
    // Names take turns above and below. The balises of a group are named only when the plan is zoomed in.
    const isMember = values['belongsToBaliseGroup'] ?? values['belongsToParent'];
    const half = Math.max(reach + AIR, isMember ? 0 : name / 4 + AIR);
    return { row, isAcross, before: half, after: half };
  }
  const [behind, ahead] = [name + 3 * AIR, 2 * reach + AIR];
  return headingOf(values) === -1 ? { row, before: ahead, after: behind } : { row, before: behind, after: ahead };
}
