import { greatest, pairs } from 'd3-array';
import type { Courses } from '../course.ts';
import { isLeftOf, type Xy } from '../geometry.ts';
import { openSides } from '../network/bearings.ts';
import type { Junction, Leg, Network } from '../network/network.ts';
import type { Fixture } from '../scene.ts';

// What is drawn at a junction follows from the lines that meet there, so it serves a file's own schematic too.

export interface DrawnLeg {
  leg: Leg;
  point: Xy;
  /** In which it leaves the junction. */
  way: Xy;
}

const TITLES = {
  switch: 'A switch. The file has no asset for it.',
  inferred: 'The file does not state this switch’s hand. It follows from coordinates or from the switches around it.',
  guessed: 'Nothing in the file tells which way this switch turns. It may be the other way round.',
  contradicted:
    'This switch’s stated hand does not fit the switches around it. Unless there is a flyover here, it is wrong.',
  'unsided-slip': 'A single slip. The file does not say on which side trains can turn off.',
  crossing: 'A diamond crossing.',
  drawn: 'The file does not state this switch’s hand. It is as the schematic has it.',
  slip: 'A slip: trains can turn off on this side of the crossing.',
  bridge:
    'These lines cross and do not meet: at a bridge, or because a hand in the file is wrong. Which is on top, and exactly where, is not known.',
  station: 'A station of which the file has no tracks.',
  end: 'The file has no more of this track, and places no buffer stop on it.',
};

export function drawnLegs({ legs }: Junction, courses: Courses): DrawnLeg[] {
  return legs.flatMap((leg) => {
    const { element, share, heading } = leg.place;
    const course = courses.get(element.key);
    if (!course) return [];
    const distance = course.distanceAt(share);
    const [dx, dy] = course.line.directionAt(distance + heading * 0.01);
    return { leg, point: course.line.at(distance), way: [dx * heading, dy * heading] as Xy };
  });
}

function cosine({ way: [ax, ay] }: DrawnLeg, { way: [bx, by] }: DrawnLeg): number {
  return ax * bx + ay * by;
}

/** A slip leads from a leg to the one across the crossing that is not straight ahead. */
function slipsAt(drawn: DrawnLeg[]): Xy[][] {
  return drawn.flatMap((from, index) => {
    const across = drawn.filter((to) => cosine(from, to) < 0);
    const to = across.length === 2 ? greatest(across, (each) => cosine(from, each)) : undefined;
    return to && drawn.indexOf(to) > index && (from.leg.isSlipped || to.leg.isSlipped) ? [[from.way, to.way]] : [];
  });
}

function wedgesAt(junction: Junction, drawn: DrawnLeg[]): Omit<Fixture, 'x' | 'y'>[] {
  const unstated = openSides(junction).flat();
  const sides = drawn
    .filter(({ leg }) => leg.siblings[0] === leg)
    .map(({ leg }) => drawn.filter((each) => leg.siblings.includes(each.leg)));
  return sides.flatMap((side) =>
    pairs(side.sort((a, b) => (isLeftOf(a.way, b.way) ? -1 : 1))).map(([a, b]) => {
      const isStated = !unstated.includes(a.leg);
      return {
        type: isStated ? 'switch' : 'unstated-switch',
        ways: [a.way, b.way],
        title: TITLES[isStated ? 'switch' : (junction.doubt ?? 'drawn')],
      };
    }),
  );
}

function fixturesAt(junction: Junction, drawn: DrawnLeg[]): Omit<Fixture, 'x' | 'y'>[] {
  if (junction.role === 'turn' || junction.role === 'bend') return [];
  if (junction.station !== undefined) return [{ type: 'station', ways: [], title: TITLES.station }];
  if (junction.legs.length === 1) return [{ type: 'open-end', ways: drawn.map(({ way }) => way), title: TITLES.end }];
  if (junction.role === 'bridge') {
    const steepest = greatest(drawn, ({ way }) => Math.abs(way[1]));
    return steepest ? [{ type: 'bridge', ways: [steepest.way], title: TITLES.bridge }] : [];
  }
  const { doubt } = junction;
  const question =
    doubt && doubt !== 'inferred' ? [{ type: 'guess' as const, ways: [], title: TITLES[doubt], label: '?' }] : [];
  if (!junction.isCrossing) return [...question, ...wedgesAt(junction, drawn)];
  const slips = slipsAt(drawn).map((ways) => ({ type: 'slip' as const, ways, title: TITLES.slip }));
  return slips.length + question.length > 0
    ? [...question, ...slips]
    : [{ type: 'crossing', ways: [], title: TITLES.crossing }];
}

/** `sheetOfGuest` names the sheet that an element belongs to, if that is not this one. */
export function fixturesOf(
  { junctions }: Network,
  courses: Courses,
  sheetOfGuest: (element: number) => string | undefined,
): Fixture[] {
  return junctions.flatMap((junction) => {
    const drawn = drawnLegs(junction, courses);
    const [first] = drawn;
    if (!first) return [];
    const [x, y] = first.point;
    const other = junction.legs.length === 1 ? sheetOfGuest(first.leg.place.element.key) : undefined;
    const onward = other && { label: other, title: `The line goes on in the sheet “${other}”.` };
    return fixturesAt(junction, drawn).map((fixture) => ({ ...fixture, x, y, ...onward }));
  });
}

/** Where the switches and crossings that stand at junctions are, by their keys. */
export function switchPoints({ junctions }: Network, courses: Courses): Map<number, Xy> {
  return new Map(
    junctions.flatMap((junction) => {
      const point = junction.legs.length > 2 ? drawnLegs(junction, courses)[0]?.point : undefined;
      return point ? junction.assets.map((key): [number, Xy] => [key, point]) : [];
    }),
  );
}
