import type { Glyph } from '../../catalogue/declaration.ts';
import { DECLARED, KINDS } from '../../catalogue/kinds/index.ts';
import { directionFrom, RUN, type Xy } from '../geometry.ts';
import type { Fixture, Scene } from '../scene.ts';
import { pathThrough, type Figure } from './figures.ts';
import { Lens } from './lens.ts';
import { badgeFigures, BADGES, badgesOf, clusterFigures, isCluster, type Badge } from './symbols.ts';
import { fixtureShapes } from './trackwork.ts';

/** Its figures lie around 0, 0 in a box of `LEGEND_BOX`. */
export interface LegendEntry {
  figures: Figure[];
  meaning: string;
  isIn(scene: Scene): boolean;
}

export const LEGEND_BOX = { width: 44, height: 26 };

const LEVEL = 'M-20 0H20';
const RISING = directionFrom([0, 0], [RUN, -1]);
const DIAGONAL = pathThrough([
  [-16.5, 11],
  [16.5, -11],
]);

function glyphEntries(): LegendEntry[] {
  return KINDS.flatMap((kind) => {
    const { symbol } = DECLARED[kind];
    const glyphs: [string | undefined, Glyph][] = symbol
      ? [...Object.entries(symbol.variants ?? {}), [undefined, symbol]]
      : [];
    return glyphs.map(([variant, { path, facingPath = path, paint, meaning }]) => ({
      figures: [{ ink: paint, d: facingPath }],
      meaning,
      isIn: ({ marks }: Scene) => marks.some((mark) => mark.kind === kind && mark.variant === variant),
    }));
  });
}

function fixtureEntry(type: Fixture['type'], meaning: string, rails: string, [x, y]: Xy, ...ways: Xy[]): LegendEntry {
  const shapes = fixtureShapes({ type, x, y, ways, title: '' }, new Lens(0, 1));
  const guess: Figure[] = type === 'guess' ? [{ ink: 'caution', text: '?', x: -10, y: 1 }] : [];
  return {
    figures: [{ ink: 'rail', d: rails }, ...shapes, ...guess],
    meaning,
    isIn: ({ fixtures }) => fixtures.some((fixture) => fixture.type === type),
  };
}

function trackEntries(): LegendEntry[] {
  const turnout = 'M-20 6H20M-8 6L14.5-9';
  return [
    fixtureEntry('switch', 'Switch', turnout, [-8, 6], [1, 0], RISING),
    fixtureEntry('unstated-switch', 'Switch whose hand the file does not state', turnout, [-8, 6], [1, 0], RISING),
    fixtureEntry('guess', 'Switch or slip that is in doubt', turnout, [-8, 6]),
    fixtureEntry('crossing', 'Diamond crossing', LEVEL + DIAGONAL, [0, 0]),
    fixtureEntry('slip', 'Slip, on the side of the thin line', LEVEL + DIAGONAL, [0, 0], [-1, 0], RISING),
    fixtureEntry('bridge', 'Lines that cross and do not meet', LEVEL + DIAGONAL, [0, 0], RISING),
    fixtureEntry('open-end', 'End of what the file has', 'M-20 0H3', [3, 0], [-1, 0]),
    fixtureEntry('station', 'Station without its tracks', LEVEL, [0, 0]),
    fixtureEntry('jump', 'Jump in the mileage', LEVEL, [0, 0], [1, 0]),
    {
      figures: [
        { ink: 'platform', d: 'M-16-9h32v9h-32z' },
        { ink: 'rail', d: 'M-20 5H20' },
      ],
      meaning: 'Platform',
      isIn: ({ platforms }) => platforms.length > 0,
    },
  ];
}

export function legendEntries(): LegendEntry[] {
  const badges = (Object.keys(BADGES) as Badge[]).map((name) => ({
    figures: badgeFigures(name, 0, 0),
    meaning: BADGES[name].meaning,
    isIn: ({ marks }: Scene) => marks.some((mark) => badgesOf(mark).includes(name)),
  }));
  const cluster: LegendEntry = {
    figures: clusterFigures({ count: 4, kinds: ['balise-groups'] }),
    meaning: 'Several assets, too close to tell apart',
    isIn: ({ marks }) => marks.some(isCluster),
  };
  return [...trackEntries(), ...glyphEntries(), cluster, ...badges];
}
