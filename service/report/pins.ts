import { greatest, group, least, range, sort } from 'd3-array';
import type { SqlModel } from '../../db/index/model.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { clamp, type Box, type Xy } from '../../railml/plan/geometry.ts';
import { pathThrough, roundedBox, type Ink } from '../../railml/plan/picture/figures.ts';
import { boxAt, type Room } from '../../railml/plan/picture/room.ts';
import { extentOf, lengthOfPart } from '../../railml/position/extent.ts';
import { positionOf } from '../../railml/position/position.ts';
import { markup } from '../plan/export/svg.ts';

/** A number on the plan that leads to an asset. */
export interface Pin {
  key: number;
  text: string;
  type: 'defect' | 'deviation' | 'change';
  /** For what has no symbol: the middle of a track, or where a removed asset stood. */
  place?: { element: number; share: number };
}

export type PlacedPin = Pin & { x: number; y: number };

const HEAD = { width: 32, height: 17 };
const RING = 9;
/** In pixels from the asset, the nearest first. */
const DISTANCES = range(24, 140, 9);
/** Upwards first. Straight along the track there is no room. */
const ANGLES = [-90, 90, -60, -120, 60, 120, -30, -150, 30, 150].map((degrees) => (degrees * Math.PI) / 180);
const INKS: Record<Pin['type'], { head: Ink; leader: Ink }> = {
  defect: { head: 'defect', leader: 'defect-leader' },
  deviation: { head: 'error', leader: 'deviation-leader' },
  change: { head: 'edited', leader: 'change-leader' },
};

export function pinAt(model: SqlModel, type: Pin['type'], text: string, node: number | null): Pin {
  const asset = assetOfNode(model, node ?? -1);
  const pin = { type, text, key: asset?.key ?? node ?? -1 };
  const track = asset?.kind === 'tracks' ? model.node(asset.key) : undefined;
  if (track) {
    const longest = greatest(extentOf(model, track).parts, lengthOfPart);
    return { ...pin, place: longest && { element: longest.element.key, share: (longest.from + longest.to) / 2 } };
  }
  if (asset || node === null) return pin;
  const { element, share } = positionOf(model, { host: model.firstHost(node) }, model.sourceValues(node));
  return { ...pin, place: element && share !== null ? { element: element.key, share: clamp(share, 0, 1) } : undefined };
}

function placeFor([x, y]: Xy, width: number, room: Room, frame: Box): Box {
  const places = DISTANCES.flatMap((distance) =>
    ANGLES.map((angle) => {
      const across = clamp(
        x + Math.cos(angle) * (distance + width / 3),
        frame.left + width / 2,
        frame.right - width / 2,
      );
      const down = clamp(y + Math.sin(angle) * distance, frame.top + HEAD.height, frame.bottom - HEAD.height);
      return boxAt(across, down, width, HEAD.height);
    }),
  );
  return least(places, (box) => Number(!room.isFree(box))) ?? boxAt(x, y, width, HEAD.height);
}

/** A ring around each place, and its pins in the nearest place that is free. */
export function pinsMarkup(pins: PlacedPin[], room: Room, frame: Box): string {
  const byPlace = sort(group(pins, ({ x, y }) => `${x} ${y}`).values(), ([first]) => first?.x);
  const drawn = byPlace.flatMap((own) => {
    const [first] = own;
    if (!first) return [];
    const { x, y } = first;
    const box = placeFor([x, y], own.length * HEAD.width, room, frame);
    room.take(box);
    const end: Xy = [clamp(x, box.left + 4, box.right - 4), clamp(y, box.top, box.bottom)];
    const share = RING / Math.max(RING, Math.hypot(end[0] - x, end[1] - y));
    const line = pathThrough([[x + (end[0] - x) * share, y + (end[1] - y) * share], end]);
    const leader = markup({
      ink: INKS[first.type].leader,
      d: roundedBox(x - RING, y - RING, 2 * RING, 2 * RING, RING) + line,
    });
    const heads = own.map(({ type, text }, index) => {
      const left = box.left + index * HEAD.width;
      const head = markup({ ink: INKS[type].head, d: roundedBox(left, box.top, HEAD.width - 1, HEAD.height, 4) });
      return head + markup({ ink: 'pin', text, x: left + HEAD.width / 2, y: box.bottom - 4 });
    });
    return { leader, heads: heads.join('') };
  });
  return [...drawn.map(({ leader }) => leader), ...drawn.map(({ heads }) => heads)].join('');
}
