import { isMinorOnPlan } from '../../catalogue/kinds/index.ts';
import { boxAround, type Box, type Xy } from '../geometry.ts';
import type { Mark, Scene } from '../scene.ts';
import { pathThrough, type Shape } from './figures.ts';
import { Labeller, type Label } from './labels.ts';
import type { Lens } from './lens.ts';
import { boxAt, Room } from './room.ts';
import { symbolOf, type Symbol } from './symbols.ts';
import { fixtureShapes, platformOutline } from './trackwork.ts';

/** A scene in pixels, from the bottom layer up. */
export interface Picture {
  ground: Shape[];
  trackwork: Shape[];
  symbols: Symbol[];
  labels: Label[];
  /** What all that has taken, for whatever else is to be put on it. */
  room: Room;
  /** What is no asset, with what a click on it tells. */
  things: { box: Box; title: string }[];
}

/** Below this scale, only stations and the selection are named. */
const NAMES_FROM = 0.3;
/** A crowded plan is zoomed far out, where a fixture would be a speck. */
const FIXTURES_FROM = 0.2;

function labelled(scene: Scene, symbols: Symbol[], labeller: Labeller, lens: Lens, bounds: [number, number]): Label[] {
  const name = (isWanted: (mark: Mark) => boolean): void =>
    symbols
      .filter(({ mark, isSelected }) => !isSelected && isWanted(mark))
      .forEach((each) => labeller.nameSymbol(each));
  for (const symbol of symbols) if (symbol.isSelected) labeller.nameSymbol(symbol);
  labeller.nameStations(scene);
  if (lens.scaleX < NAMES_FROM) return labeller.labels;
  labeller.nameFixtures(scene, (type) => type !== 'jump');
  name(({ side }) => side !== 0);
  name(({ kind, isNamed }) => kind === 'switches' && isNamed);
  name(({ kind, side }) => kind === 'balise-groups' && side === 0);
  labeller.nameTracks(
    scene.tracks.filter(({ isWorthNaming }) => isWorthNaming),
    bounds,
  );
  labeller.nameFixtures(scene, (type) => type === 'jump');
  name(({ kind, side }) => side === 0 && kind !== 'balise-groups' && !isMinorOnPlan(kind));
  // Most detectors have no name but their id, which would only fill the plan.
  name(({ kind, isNamed }) => isMinorOnPlan(kind) && kind !== 'switches' && isNamed);
  return labeller.labels;
}

/** Labels stay between the pixels of `bounds`. */
export function pictureOf(
  scene: Scene,
  lens: Lens,
  bounds: [number, number],
  isSelected: (mark: Mark) => boolean = () => false,
): Picture {
  const [room, onPlatforms] = [new Room(...bounds), new Room(...bounds)];
  const rails = scene.rails.map(({ points, isGuest }) => ({ points: points.map(lens.point), isGuest }));
  const platforms = scene.platforms.map((platform) => ({
    outline: platformOutline(platform, lens),
    title: platform.title,
  }));
  const fixtures = lens.scaleX < FIXTURES_FROM ? [] : scene.fixtures;
  const symbols = scene.marks
    .map((mark) => symbolOf(mark, lens, isSelected(mark)))
    .sort((a, b) => Number(a.isSelected) - Number(b.isSelected));
  const fixtureBox = ({ x, y }: { x: number; y: number }, size: number): Box =>
    boxAt(...lens.point([x, y]), size, size);

  for (const { outline } of platforms) onPlatforms.take(boxAround(outline));
  for (const { points } of rails) room.takeLine(points, 3);
  for (const { box, badgeBox } of symbols) for (const each of [box, badgeBox ?? box]) room.take(each);
  for (const fixture of fixtures)
    if (fixture.type === 'bridge' || fixture.type === 'jump') room.take(fixtureBox(fixture, 15));

  const railPath = (areGuests: boolean): string =>
    rails.flatMap(({ points, isGuest }) => (isGuest === areGuests ? pathThrough(points) : [])).join('');
  const closed = (outline: Xy[]): Shape => ({ ink: 'platform', d: `${pathThrough(outline)}z` });
  const lines: Shape[] = [
    { ink: 'guest', d: railPath(true) },
    { ink: 'rail', d: railPath(false) },
  ];
  return {
    ground: platforms.map(({ outline }) => closed(outline)),
    trackwork: [...lines.filter(({ d }) => d), ...fixtures.flatMap((fixture) => fixtureShapes(fixture, lens))],
    symbols,
    labels: labelled(scene, symbols, new Labeller(room, onPlatforms, lens), lens, bounds),
    room,
    things: [
      ...fixtures.map((fixture) => ({ box: fixtureBox(fixture, 24), title: fixture.title })),
      ...platforms.map(({ outline, title }) => ({ box: boxAround(outline), title })),
    ],
  };
}
