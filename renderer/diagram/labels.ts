import { isMinorOnPlan } from '../../railml/catalogue/kinds/index.ts';
import type { Mark } from '../../service/api/types.ts';
import type { Shot } from './scene.svelte.ts';

export interface Label {
  text: string;
  /** Its top left corner. */
  x: number;
  y: number;
  type: 'asset' | 'track' | 'minor' | 'station' | 'place';
  /** Of the asset that a click selects. */
  key?: number;
}

type Box = [x: number, y: number, width: number, height: number];

export const LABEL_HEIGHT = 13;
export const BADGE = 11;
const LONGEST = 22;
const CELL = 64;

const ruler = document.createElement('canvas').getContext('2d');
const widths = new Map<string, number>();

function widthOf(text: string): number {
  if (!widths.has(text) && ruler) {
    ruler.font = "600 11px 'Inter Variable', system-ui, sans-serif";
    widths.set(text, ruler.measureText(text).width + 4);
  }
  return widths.get(text) ?? text.length * 8;
}

/** The room that is taken, in columns so that a test looks at few boxes. */
class Room {
  readonly #columns: Box[][] = [];

  #near([x, , width]: Box): Box[][] {
    const first = Math.floor(x / CELL);
    return Array.from(
      { length: Math.floor((x + width) / CELL) - first + 1 },
      (_, at) => (this.#columns[first + at + 1000] ??= []),
    );
  }

  take(box: Box): void {
    for (const column of this.#near(box)) column.push(box);
  }

  isFree(box: Box): boolean {
    const [x, y, width, height] = box;
    return this.#near(box).every((column) =>
      column.every(([a, b, w, h]) => a >= x + width || x >= a + w || b >= y + height || y >= b + h),
    );
  }
}

export function badgesOf({ problem, edited, result }: Mark): string[] {
  return [problem, edited && 'edited', result].filter((badge) => typeof badge === 'string');
}

/** A symbol's middle, and the top left corner of its badges, from its place on the track. */
export function offsetsOf(mark: Mark): { x: number; y: number; badgeX: number; badgeY: number } {
  const width = badgesOf(mark).length * BADGE;
  const [x, y] = [mark.count > 1 || mark.side === 0 ? 0 : mark.facing * 7, mark.side * (mark.count > 1 ? 14 : 10)];
  return mark.side === 0
    ? { x, y, badgeX: -width / 2, badgeY: -8 - BADGE }
    : { x, y, badgeX: x + mark.side * (10 + width / 2) - width / 2, badgeY: y - BADGE / 2 };
}

/** Gives each name the first of its places that is free, the important names first. A name with none is left out. */
export function placeLabels(
  shot: Shot,
  across: (x: number) => number,
  laneHeight: number,
  isSelected: (mark: Mark) => boolean,
  isSchematic: boolean,
): Label[] {
  const labels: Label[] = [];
  const [room, above] = [new Room(), new Room()];
  const put = (
    name: string,
    type: Label['type'],
    places: (width: number) => [number, number][],
    key?: number,
  ): void => {
    const text = name.length > LONGEST ? `${name.slice(0, LONGEST - 1)}…` : name;
    const [width, within] = [widthOf(text), type === 'station' ? above : room];
    const box = text
      ? places(width)
          .map(([x, y]): Box => [x, y, width, LABEL_HEIGHT])
          .find((each) => within.isFree(each))
      : undefined;
    if (!box) return;
    within.take(box);
    labels.push({ text, type, x: box[0], y: box[1], key });
  };

  for (const mark of shot.marks) {
    const [x, y, { badgeX, badgeY, ...middle }] = [across(mark.x), mark.y * laneHeight, offsetsOf(mark)];
    const [sideways, down] = isSelected(mark) ? [15, 12] : isMinorOnPlan(mark.kind) ? [4, 5] : [11, 7];
    room.take([x + middle.x - sideways, y + middle.y - down, 2 * sideways, 2 * down]);
    if (badgesOf(mark).length > 0) room.take([x + badgeX, y + badgeY, badgesOf(mark).length * BADGE, BADGE]);
  }
  const [first, last] = [across(shot.left), across(shot.right)];
  for (const { left, right, y } of shot.tracks) {
    const from = Math.max(across(left), 2 * first - last);
    room.take([from, y * laneHeight - 1, Math.min(across(right), 2 * last - first) - from, 2]);
  }

  const name = (mark: Mark): void => {
    const [x, y, { side }] = [across(mark.x), mark.y * laneHeight, mark];
    const beside = y + side * 10 - LABEL_HEIGHT / 2;
    const ahead = 19 + badgesOf(mark).length * BADGE;
    put(
      mark.label,
      isMinorOnPlan(mark.kind) && !isSelected(mark) ? 'minor' : 'asset',
      (width) =>
        side === 0
          ? [
              [x - width / 2, y - 21],
              [x - width / 2, y + 8],
              [x - 8, y - 21],
              [x - width + 8, y - 21],
              [x - 8, y + 8],
              [x - width + 8, y + 8],
              [x - width / 2, y + 13],
              [x - width / 2, y - 33],
            ]
          : [
              [side > 0 ? x - width - 5 : x + (mark.facing ? 5 : 12), beside],
              [side > 0 ? x + ahead : x - ahead - width, beside],
              [x - width / 2, beside + side * 14],
              [x - width / 2, beside + side * 19],
            ],
      mark.keys[0],
    );
  };
  shot.marks.filter(isSelected).forEach(name);
  // A schematic may have stations below each other, so their names stand where they are.
  for (const { label, x, y } of isSchematic ? shot.landmarks : []) {
    put(label, 'place', (width) =>
      [-32, -18, 20, -46, 34].map((down) => [across(x) - width / 2, y * laneHeight + down]),
    );
  }
  const others = shot.marks.filter((mark) => !isSelected(mark));
  others.filter(({ kind }) => !isMinorOnPlan(kind)).forEach(name);
  for (const { key, label, left, right, y } of shot.tracks) {
    const [from, to] = [Math.max(across(left) + 12, first), Math.min(across(right) - 12, last)];
    const shares = [0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95];
    put(
      label,
      'track',
      (width) =>
        to - from < width
          ? []
          : [-15, 2].flatMap((down) =>
              shares.map((share): [number, number] => [from + (to - from - width) * share, y * laneHeight + down]),
            ),
      key,
    );
  }
  for (const { label, x } of isSchematic ? [] : shot.landmarks)
    put(label, 'station', (width) => [0.5, 0, 1].map((share) => [across(x) - share * width, 2]));
  // Most detectors have no name but their id, which would only fill the plan.
  others
    .filter(({ kind, isNamed }) => isMinorOnPlan(kind) && isNamed)
    .toReversed()
    .forEach(name);
  return labels;
}
