import { group, pairs, range } from 'd3-array';
import { isMinorOnPlan, type Kind } from '../../catalogue/kinds/index.ts';
import type { Box, Xy } from '../geometry.ts';
import type { Scene, TrackStretch } from '../scene.ts';
import { sizeOf, type Ink, type Text } from './figures.ts';
import type { Lens } from './lens.ts';
import { nameOnPlan } from './names.ts';
import { boxAt, type Room } from './room.ts';
import { isCluster, type Symbol } from './symbols.ts';
import { shortened, widthOfText } from './text.ts';

// Each name gets the first of its places that is free, the important names first. A name with none is left out.

export interface Label extends Text {
  box: Box;
  /** What a click on it selects, or else tells. */
  asset?: { key: number; kind: Kind };
  title: string;
}

/** The middles at which a label of some size may stand, the best first. */
type Places = (width: number, height: number) => Xy[];

/** Pixels after which a long track is named again. */
const NAMED_EVERY = 900;

/** A name stays close enough to be taken for nothing else's. */
function around({ left, right, top, bottom }: Box, rows = 1): Places {
  const x = (left + right) / 2;
  return (width, height) =>
    range(rows).flatMap((row) =>
      [0, width / 2 - 6, 6 - width / 2].flatMap((aside): Xy[] => [
        [x + aside, top - (row + 0.5) * height],
        [x + aside, bottom + (row + 0.5) * height],
      ]),
    );
}

/** A switch's lines run through the places around it, so its name may also stand in a corner between them. */
function aroundJunction(box: Box): Places {
  const [x, y] = [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
  return (width, height) => [
    ...around(box)(width, height),
    ...[3, 8].flatMap((gap) =>
      [-1, 1].flatMap((down) =>
        [-1, 1].map((aside): Xy => [x + aside * (width / 2 + gap), y + down * (height / 2 + gap)]),
      ),
    ),
    ...[-1, 1].map((down): Xy => [x, y + down * (height / 2 + 14)]),
  ];
}

function placesFor({ mark: { kind, side, facing }, isSelected, x, y, box, badgeBox = box }: Symbol): Places {
  if (kind === 'switches' && !isSelected) return aroundJunction(box);
  if (side === 0) return around({ ...box, top: Math.min(box.top, badgeBox.top) }, isSelected ? 3 : 1);
  const [left, right] = [Math.min(box.left, badgeBox.left), Math.max(box.right, badgeBox.right)];
  return (width, height) => {
    const inLine: Xy[] = [
      [left - width / 2, y + side],
      [right + width / 2, y + side],
    ];
    const further = (side === 1 ? box.bottom : box.top) + (side * height) / 2;
    return [
      ...(facing === -1 ? inLine.reverse() : inLine),
      ...[0, -0.4, 0.4].map((share): Xy => [x + share * width, further]),
    ];
  };
}

/** The level parts of a track that are in the picture, joined where they follow each other. */
function levelRuns(
  stretches: TrackStretch[],
  lens: Lens,
  [first, last]: [number, number],
): { left: number; right: number; y: number }[] {
  const parts = stretches
    .flatMap(({ points }) => pairs(points.map(lens.point)))
    .filter(([from, to]) => Math.abs(from[1] - to[1]) < 1)
    .map(([[from, y], [to]]) => ({
      left: Math.max(first, Math.min(from, to)),
      right: Math.min(last, Math.max(from, to)),
      y,
    }))
    .sort((a, b) => a.y - b.y || a.left - b.left);
  const runs: typeof parts = [];
  for (const part of parts) {
    const run = runs.at(-1);
    if (run && Math.abs(run.y - part.y) < 1 && part.left <= run.right + 1) run.right = Math.max(run.right, part.right);
    else runs.push(part);
  }
  return runs.filter(({ left, right }) => right > left).sort((a, b) => b.right - b.left - (a.right - a.left));
}

export class Labeller {
  readonly labels: Label[] = [];
  readonly #room: Room;
  readonly #platforms: Room;
  readonly #lens: Lens;

  /** A name lies on a platform only if it has no other place. */
  constructor(room: Room, platforms: Room, lens: Lens) {
    [this.#room, this.#platforms, this.#lens] = [room, platforms, lens];
  }

  #put(name: string, ink: Ink, places: Places, about: Partial<Label> = {}): boolean {
    const [text, size] = [shortened(name), sizeOf(ink)];
    const [width, height] = [widthOfText(text, size) + 4, size + 2];
    const boxes = text ? places(width, height).map(([x, y]) => boxAt(x, y, width, height)) : [];
    const isFree = (each: Box): boolean => this.#room.isFree(each);
    const box = boxes.find((each) => this.#platforms.isFree(each) && isFree(each)) ?? boxes.find(isFree);
    if (!box) return false;
    this.#room.take(box);
    this.labels.push({
      ink,
      text,
      x: (box.left + box.right) / 2,
      y: box.bottom - size * 0.24,
      box,
      title: name,
      ...about,
    });
    return true;
  }

  nameSymbol(symbol: Symbol): void {
    const {
      label,
      kind,
      keys: [key = 0],
    } = symbol.mark;
    const small = kind === 'switches' ? 'turnout' : 'minor';
    const ink = isMinorOnPlan(kind) && !symbol.isSelected ? small : 'asset';
    if (!isCluster(symbol.mark)) this.#put(nameOnPlan(label, kind), ink, placesFor(symbol), { asset: { key, kind } });
  }

  nameStations({ stations }: Scene): void {
    for (const { label, x: planX, y: planY } of stations) {
      const [x, y] = this.#lens.point([planX, planY]);
      const lift = 12 + 26 * Math.min(1, this.#lens.scaleY);
      const places: Places = (width) =>
        [-lift, -lift - 14, -16, 18].flatMap((down) =>
          [0, 0.5, -0.5].map((share): Xy => [x + share * width, y + down]),
        );
      this.#put(label, 'station', places, { title: `Station ${label}` });
    }
  }

  nameFixtures({ fixtures }: Scene, isWanted: (type: string) => boolean): void {
    for (const { type, x, y, label = '', title } of fixtures.filter((each) => isWanted(each.type))) {
      const box = boxAt(...this.#lens.point([x, y]), 8, type === 'guess' ? 6 : 16);
      this.#put(label, type === 'open-end' ? 'minor' : 'caution', around(box, 2), { title });
    }
  }

  nameTracks(tracks: TrackStretch[], bounds: [number, number]): void {
    const shares = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9, 0, 1];
    for (const [key, stretches] of group(tracks, (track) => track.key)) {
      const name = (left: number, right: number, y: number): boolean => {
        const places: Places = (width, height) =>
          right - left < width
            ? []
            : shares.flatMap((share) =>
                [-1, 1].map((side): Xy => [
                  left + width / 2 + (right - left - width) * share,
                  y + side * (height / 2 + 2),
                ]),
              );
        return this.#put(stretches[0]?.label ?? '', 'track', places, { asset: { key, kind: 'tracks' } });
      };
      levelRuns(stretches, this.#lens, bounds).some(({ left, right, y }) => {
        const count = Math.ceil((right - left) / NAMED_EVERY);
        const width = (right - left) / count;
        return Array.from({ length: count }, (_, index) =>
          name(left + index * width, left + (index + 1) * width, y),
        ).includes(true);
      });
    }
  }
}
