import { ticks } from 'd3-array';
import { CHAIN, MILE, mileageFigure, YARD, type Notation } from '../../railml/catalogue/mileage.ts';

export interface Tick {
  at: number;
  label: string;
}

/** Steps that divide a mile evenly. */
const STEPS = {
  yards: [1, 2, 5, 10, 20, 40, 110, 220, 440, 880].map((yards) => yards * YARD),
  chains: [0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 40].map((chains) => chains * CHAIN),
};

/** About `count` round places between two mileages. */
export function scaleBetween(left: number, right: number, count: number, notation: Notation): Tick[] {
  if (notation === 'km') {
    const places = ticks(left, right, count);
    const decimals = Math.max(0, 3 - Math.floor(Math.log10((places[1] ?? 1000) - (places[0] ?? 0)) + 1e-9));
    return places.map((at) => ({ at, label: `km ${(at / 1000).toFixed(decimals)}` }));
  }
  const step = STEPS[notation].find((each) => each * count >= right - left);
  const multiples = (size: number): number[] =>
    Array.from(
      { length: Math.floor(right / size) - Math.ceil(left / size) + 1 },
      (_, index) => (Math.ceil(left / size) + index) * size,
    );
  const places = step
    ? multiples(step)
    : ticks(left / MILE, right / MILE, Math.min(count, (right - left) / MILE)).map((miles) => miles * MILE);
  return places.map((at) => ({ at, label: mileageFigure(at, notation, 'rounded') }));
}
