import { least } from 'd3-array';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { distanceBetween, type Box, type Xy } from '../../railml/plan/geometry.ts';
import type { Picture } from '../../railml/plan/picture/picture.ts';
import type { Mark } from '../../railml/plan/scene.ts';

/** What a click means. */
export type Hit = { mark: Mark } | { asset: { key: number; kind: Kind } } | { title: string };

/** Pixels from a symbol's middle. Symbols lie close together, so a click means the nearest. */
const REACH = 13;

/** `leastTarget` is the size that a finger needs. */
export function hitAt({ symbols, labels, things }: Picture, [x, y]: Xy, leastTarget: number): Hit | undefined {
  const holds = ({ box }: { box: Box }): boolean => x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
  const apart = (symbol: { x: number; y: number }): number => distanceBetween([symbol.x, symbol.y], [x, y]);
  const symbol = least(symbols.toReversed(), apart);
  if (symbol && holds(symbol)) return { mark: symbol.mark };
  const label = labels.find(holds);
  if (label) return label.asset ? { asset: label.asset } : { title: label.title };
  if (symbol && apart(symbol) <= Math.max(REACH, leastTarget / 2)) return { mark: symbol.mark };
  const badged = symbols.find(({ badgeBox: box }) => box && holds({ box }));
  return badged ? { mark: badged.mark } : things.find(holds);
}
