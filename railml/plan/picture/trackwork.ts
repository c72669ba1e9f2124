import { stepFrom, type Xy } from '../geometry.ts';
import type { Fixture, PlatformEdge } from '../scene.ts';
import { pathThrough, type Shape } from './figures.ts';
import type { Lens } from './lens.ts';

// The figures of the track itself. Lengths are pixels at the natural size, and shrink with the plan.

const WEDGE = 17;
const SLIP = 21;

/** `at` gives the point so far along a way, and so far to the right of it. */
function shapesOf(type: Fixture['type'], at: (way: number, ahead: number, aside?: number) => Xy): Shape[] {
  const across = (ahead: number, aside: number): Xy[] => [at(0, -ahead, aside), at(0, ahead, aside)];
  switch (type) {
    case 'switch':
    case 'unstated-switch':
      return [
        { ink: type === 'switch' ? 'wedge' : 'hollow', d: `${pathThrough([at(0, 0), at(0, WEDGE), at(1, WEDGE)])}z` },
      ];
    case 'slip':
      return [{ ink: 'thin', d: pathThrough([at(0, SLIP), at(1, SLIP)]) }];
    case 'open-end':
      return [{ ink: 'onward', d: pathThrough([at(0, -5), at(0, -16)]) }];
    case 'jump':
      return [{ ink: 'jump', d: pathThrough([at(0, 2, -8), at(0, -2, -2), at(0, 2, 2), at(0, -2, 8)]) }];
    case 'bridge': {
      const parapet = (side: number): string =>
        pathThrough([at(0, -17, side * 8), ...across(14, side * 5), at(0, 17, side * 8)]);
      return [
        { ink: 'gap', d: `${pathThrough([...across(14, -5), ...across(14, 5).reverse()])}z` },
        { ink: 'thin', d: parapet(-1) + parapet(1) },
        { ink: 'rail', d: pathThrough(across(14, 0)) },
      ];
    }
    case 'station':
      return [{ ink: 'hollow', d: `${pathThrough([at(0, -4.5)])}a4.5 4.5 0 1 1 0 .01` }];
    case 'crossing':
    case 'guess':
      return [];
  }
}

export function fixtureShapes({ type, x, y, ways }: Fixture, lens: Lens): Shape[] {
  // A wedge must not outgrow its switch's legs.
  const size = type.endsWith('switch') || type === 'slip' ? Math.min(1.4, lens.scaleX) : lens.size;
  const at = (index: number, ahead: number, aside = 0): Xy => {
    const [dx, dy] = lens.way(ways[index] ?? [1, 0]);
    return stepFrom(stepFrom(lens.point([x, y]), [dx, dy], ahead * size), [-dy, dx], aside * size);
  };
  return shapesOf(type, at);
}

/** A platform of which the side is not known lies under its track. */
export function platformOutline({ points, side }: PlatformEdge, lens: Lens): Xy[] {
  const [near, far] = (side === 0 ? [-5, 5] : [side * 5, side * 15]).map((offset) => offset * Math.min(1, lens.scaleY));
  const line = points.map(lens.point);
  return [
    ...line.map(([x, y]): Xy => [x, y + (near ?? 0)]),
    ...line.reverse().map(([x, y]): Xy => [x, y + (far ?? 0)]),
  ];
}
