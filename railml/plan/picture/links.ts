import { clamp, type Box, type Xy } from '../geometry.ts';
import { BALISE_SCALE, type PlanLink } from '../scene.ts';
import { pathThrough, roundedBox, type Figure } from './figures.ts';
import type { Lens } from './lens.ts';
import { boxAt, Room } from './room.ts';
import { widthOfText } from './text.ts';

/** Pixels: how far from the track the first row of links runs, and from a symbol a link starts and ends. */
const [RISE, CLEARANCE] = [42, 10];
const [LABEL_HEIGHT, LABEL_MARGIN, ROW] = [18, 7, 22];
const MOST_ROWS = 3;

/** A link in pixels. It runs along `level`, above the track if `side` is -1. */
interface Laid {
  link: PlanLink;
  from: Xy;
  to: Xy;
  side: -1 | 1;
  level: number;
  label: Box | null;
}

/** Links to the right go above the track and those to the left below, unless the view or another label is in the way. */
function lay(link: PlanLink, lens: Lens, view: Box, room: Room): Laid {
  const ends = lens.scaleX >= BALISE_SCALE ? link.atBalises : link.atGroups;
  const [from, to] = [lens.point(ends[0]), lens.point(ends[1])];
  const [left, right] = [Math.max(view.left, Math.min(from[0], to[0])), Math.min(view.right, Math.max(from[0], to[0]))];
  const half = Math.round(widthOfText(link.label) / 2) + LABEL_MARGIN;
  const middle = clamp((left + right) / 2, view.left + half, view.right - half);
  const inRow = (side: -1 | 1, row: number): Laid & { label: Box } => {
    const level = (side < 0 ? Math.min : Math.max)(from[1], to[1]) + side * (RISE + row * ROW);
    const label = boxAt(middle, level, 2 * half, LABEL_HEIGHT);
    return { link, from, to, side, level, label };
  };
  const sides = to[0] >= from[0] ? ([-1, 1] as const) : ([1, -1] as const);
  const rows = sides.flatMap((side) => Array.from({ length: MOST_ROWS }, (_, row) => inRow(side, row)));
  const inView = rows.filter(({ label }) => label.top >= view.top && label.bottom <= view.bottom);
  const free = inView.find(({ label }) => room.isFree(label));
  return free && left <= right ? free : { ...(inView[0] ?? inRow(sides[0], 0)), label: null };
}

function arrowOf({ link: { isWrong }, from, to, side, level }: Laid): Figure[] {
  // It sets out beside its group, so that the link which ends there keeps its own line.
  const start = from[0] + clamp(to[0] - from[0], -5, 5);
  const tip: Xy = [to[0], to[1] + side * CLEARANCE];
  const line = pathThrough([[start, from[1] + side * CLEARANCE], [start, level], [to[0], level], tip]);
  return [
    { ink: isWrong ? 'wrong-link' : 'link', d: line },
    { ink: isWrong ? 'warning-sign' : 'link', d: `${pathThrough([tip])}m-4 ${side * 7}l4 ${-side * 7}l4 ${side * 7}` },
  ];
}

function labelOf({ link, level, label }: Laid): Figure[] {
  if (!label) return [];
  const { left, right, top } = label;
  return [
    {
      ink: link.isWrong ? 'warning' : 'link-label',
      d: roundedBox(left, top, right - left, LABEL_HEIGHT, LABEL_HEIGHT / 2),
    },
    { ink: link.isWrong ? 'wrong-link-text' : 'track', text: link.label, x: (left + right) / 2, y: level + 4 },
  ];
}

/** The wrong ones get their labels first. `view` is in the picture's pixels. */
export function drawLinks(links: PlanLink[], lens: Lens, view: Box): Figure[] {
  const room = new Room(-Infinity, Infinity);
  const laid = links
    .toSorted((a, b) => Number(b.isWrong) - Number(a.isWrong))
    .map((link) => {
      const each = lay(link, lens, view, room);
      if (each.label) room.take(each.label);
      return each;
    });
  return [...laid.flatMap(arrowOf), ...laid.flatMap(labelOf)];
}
