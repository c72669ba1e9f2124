import { DECLARED } from '../../catalogue/kinds/index.ts';
import { stepFrom, type Box, type Xy } from '../geometry.ts';
import type { Mark } from '../scene.ts';
import { figure, roundedBox, type Figure, type Ink, type Shape } from './figures.ts';
import type { Lens } from './lens.ts';
import { boxAt } from './room.ts';

/** A mark in pixels. Its figures lie around `x` and `y`, the middle of its symbol. */
export interface Symbol {
  mark: Mark;
  isSelected: boolean;
  x: number;
  y: number;
  figures: Figure[];
  /** The room of the symbol, and that with its badges. */
  box: Box;
  badgeBox: Box | undefined;
}

const BADGE = 11;
/** From the track to the middle of what stands beside it. */
const BESIDE = 12;

/** States are shapes, so that they are told without their colour. A fault in the data is a sheet of paper. */
export const BADGES = {
  error: { d: 'M1 0h6l3 3v8H1z', sign: 'M3.8 4.8l3.4 3.4M7.2 4.8L3.8 8.2', meaning: 'Error in the data' },
  warning: { d: 'M1.5.5h5.3l2.7 2.7v7.3h-8z', sign: 'M5.5 3.5v2.6M5.5 8.4v.1', meaning: 'Warning about the data' },
  edited: { d: 'M5.5 0L11 5.5 5.5 11 0 5.5z', sign: '', meaning: 'Edited' },
  ok: { d: 'M5.5 0a5.5 5.5 0 1 0 .01 0z', sign: 'M3 5.7l1.8 1.8L8 3.8', meaning: 'Inspected: in order' },
  defect: { d: 'M.5.5h10v10H.5z', sign: 'M3 3l5 5M8 3l-5 5', meaning: 'Open defect' },
  missing: { d: 'M.5.5h10v10H.5z', sign: '', meaning: 'Missing' },
} satisfies Partial<Record<Ink, unknown>>;
export type Badge = keyof typeof BADGES;

export function badgesOf({ problem, edited, result }: Mark): Badge[] {
  return [problem, edited ? ('edited' as const) : null, result].filter((badge) => badge !== null);
}

export function badgeFigures(name: Badge, x: number, y: number): Shape[] {
  const [{ d, sign }, transform] = [BADGES[name], `translate(${figure(x - BADGE / 2)} ${figure(y - BADGE / 2)})`];
  const ink: Ink = name === 'warning' ? 'warning-sign' : 'sign';
  return [{ ink: name, d, transform }, ...(sign ? [{ ink, d: sign, transform }] : [])];
}

export function isCluster({ count, kind }: Mark): boolean {
  return count > 1 && !DECLARED[kind].symbol?.isMinor;
}

export function clusterFigures({ count, kinds }: Pick<Mark, 'count' | 'kinds'>): Figure[] {
  const text = count > 999 ? `${Math.round(count / 1000)}k` : String(count);
  const hasBalises = kinds.some((kind) => DECLARED[kind].symbol?.paint === 'balise');
  const width = 7 + 5 * text.length;
  return [
    { ink: hasBalises ? 'balise' : 'outline', d: roundedBox(-width / 2, -6, width, 12, 6) },
    { ink: hasBalises ? 'balise-count' : 'count', text, x: 0, y: 3.2 },
  ];
}

function glyphFigures({ kind, variant, facing, lean }: Mark, [dx, dy]: Xy, size: number): Figure[] {
  const { symbol } = DECLARED[kind];
  const glyph = variant === null ? undefined : (symbol?.variants?.[variant ?? ''] ?? symbol);
  if (!glyph) return [];
  const turn = dy === 0 ? '' : `rotate(${figure((Math.atan2(dy, dx) * 180) / Math.PI)})`;
  const transform = `${turn}scale(${figure((facing || 1) * size)} ${figure(lean === 1 ? -size : size)})`;
  return [{ ink: glyph.paint, d: (facing && glyph.facingPath) || glyph.path, transform }];
}

export function symbolOf(mark: Mark, lens: Lens, isSelected: boolean): Symbol {
  const { size } = lens;
  const { reach = 0, isMinor = false, isAcross } = DECLARED[mark.kind].symbol ?? {};
  const way = lens.way([1, mark.slope]);
  const beside = stepFrom(lens.point([mark.x, mark.y]), [-way[1], way[0]], mark.side * BESIDE * size);
  // A signal's foot stands at its place, and its head points on.
  const [x, y] = stepFrom(beside, way, mark.side !== 0 && !isCluster(mark) ? mark.facing * 8 * size : 0);
  const half = isCluster(mark) ? 9 : reach * size + 1;
  const height = (isAcross ? 24 : 12) * size + Math.abs(way[1]) * half;

  const badges = badgesOf(mark);
  const width = badges.length * BADGE;
  const ahead = (mark.facing || 1) * (half + 1 + width / 2);
  const [badgeX, badgeY] = mark.side === 0 ? [0, -(height + BADGE) / 2 - 1] : [ahead, mark.side];
  // A switch is drawn by its tracks, which must show through.
  const haloInk: Ink = mark.variant === null ? 'ring' : 'halo';
  const halo = Math.max(half + 3, isMinor && mark.variant !== null ? 8 : 11);
  return {
    mark,
    isSelected,
    x,
    y,
    figures: [
      ...(isSelected ? [{ ink: haloInk, d: roundedBox(-halo, -9, 2 * halo, 18, 6) }] : []),
      ...(isCluster(mark) ? clusterFigures(mark) : glyphFigures(mark, way, size)),
      ...badges.flatMap((name, index) => badgeFigures(name, badgeX - width / 2 + (index + 0.5) * BADGE, badgeY)),
    ],
    box: isSelected ? boxAt(x, y, 2 * halo + 2, 20) : boxAt(x, y, 2 * half, height),
    badgeBox: width > 0 ? boxAt(x + badgeX, y + badgeY, width, BADGE) : undefined,
  };
}
