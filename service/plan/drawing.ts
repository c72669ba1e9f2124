import type { SqlModel } from '../../db/index/model.ts';
import { assetsOnElements } from '../../db/queries/plan.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { labelOf } from '../../railml/nodes.ts';
import type { Courses } from '../../railml/plan/course.ts';
import { fixturesOf, switchPoints } from '../../railml/plan/drawing/fixtures.ts';
import { jumpsOf } from '../../railml/plan/drawing/jumps.ts';
import { spansOf, type Spans } from '../../railml/plan/drawing/mileage.ts';
import { notesOn } from '../../railml/plan/drawing/notes.ts';
import { claimsOfPlatform, platformsOf, platformsOn } from '../../railml/plan/drawing/platforms.ts';
import { stationsOf } from '../../railml/plan/drawing/stations.ts';
import { tracksOf } from '../../railml/plan/drawing/tracks.ts';
import { boxAround, Polyline, type Box, type Xy } from '../../railml/plan/geometry.ts';
import { layOut } from '../../railml/plan/layout/index.ts';
import { putInOrder } from '../../railml/plan/layout/order.ts';
import type { Solver } from '../../railml/plan/layout/solver.ts';
import { neighboursOf } from '../../railml/plan/network/neighbours.ts';
import type { Network } from '../../railml/plan/network/network.ts';
import { surveyNetwork, type Railway } from '../../railml/plan/network/read.ts';
import { bestShapes, shapeAlong, type Shape } from '../../railml/plan/network/shapes.ts';
import type { Fixture, PlatformEdge, Station, TrackStretch } from '../../railml/plan/scene.ts';
import { countFaults, fitSketch } from '../../railml/plan/schematic/fit.ts';
import { readSketch, type Sketch } from '../../railml/plan/schematic/read.ts';
import type { NetElement } from '../../railml/position/element.ts';
import { isRailml2 } from '../../railml/version.ts';
import { claimsOn } from './claims.ts';
import { once } from './once.ts';
import type { ComputedSheet, SchematicSheet } from './sheets.ts';

/** All of a sheet that no edit of an asset changes. */
export interface Drawing {
  /** Of the sheet's own elements, and of those next to them that belong to other sheets. */
  courses: Courses;
  guests: Courses;
  box: Box;
  fixtures: Fixture[];
  switches: Map<number, Xy>;
  platforms: PlatformEdge[];
  tracks: TrackStretch[];
  stations: Station[];
  spans: Spans;
  /** What it shows that the file does not determine, or for a schematic what is wrong with it. */
  notes: string[];
  /** Of a schematic: whether it has all tracks, and gets no junction wrong. */
  isSound?: boolean;
}

/** What a sheet needs to know of the others. */
export interface Surroundings {
  /** Undefined where no sheet has a neighbour. */
  sheetOf: ((element: number) => string | undefined) | undefined;
  schematics: SchematicSheet[];
}

function shapesOf({ lines }: Sketch): Map<number, Shape> {
  return new Map(
    [...lines].flatMap(([{ key }, points]): [number, Shape][] => {
      const shape = shapeAlong(new Polyline(points));
      return shape ? [[key, shape]] : [];
    }),
  );
}

function railwayOf(model: SqlModel, elements: NetElement[], schematics: SchematicSheet[]): Railway {
  const rows = assetsOnElements(
    model.db,
    elements.map(({ key }) => key),
  );
  const switches = model.assetsWithKeys(rows.flatMap(([key, kind]) => (kind === 'switches' ? key : [])));
  const shapes = once(() =>
    bestShapes(
      model,
      elements,
      schematics.map((sheet) => shapesOf(readSketch(model, sheet.projections()))),
    ),
  );
  return { model, elements, switches, shapeOf: (element) => shapes()(element) };
}

function furnished(
  model: SqlModel,
  network: Network,
  all: Courses,
  sheetOfGuest: (key: number) => string | undefined,
): Drawing {
  const only = (areGuests: boolean): Courses =>
    new Map([...all].filter(([key]) => (sheetOfGuest(key) !== undefined) === areGuests));
  const courses = only(false);
  const [spans, jumps] = [spansOf(courses), jumpsOf(model, courses)];
  return {
    courses,
    guests: only(true),
    box: boxAround([...all.values()].flatMap(({ line }) => line.points)),
    fixtures: [...fixturesOf(network, all, sheetOfGuest), ...jumps.fixtures],
    switches: switchPoints(network, all),
    platforms: platformsOf(model, courses),
    tracks: tracksOf(model, courses),
    stations: stationsOf(model, network, courses, spans),
    spans,
    notes: jumps.restartsOnBranches
      ? ['Branches have a km of their own. A km on the plan is true of the track that its line leads up to.']
      : [],
  };
}

export function drawComputed(
  model: SqlModel,
  solver: Solver,
  sheet: ComputedSheet,
  { sheetOf, schematics }: Surroundings,
): Drawing {
  const own = sheet.elements();
  model.preloadNodes([...own]);
  const keys = new Set([...own, ...(sheetOf ? [...own].flatMap((key) => neighboursOf(model, key)) : [])]);
  const elements = [...keys].flatMap((key) => model.topology.element(key) ?? []);
  const ordered = putInOrder(railwayOf(model, elements, schematics));
  const platforms = elements.flatMap((element) => platformsOn(model, element)).flatMap(claimsOfPlatform);
  const courses = layOut(solver, ordered, [...claimsOn(model, own), ...platforms]);
  const drawing = furnished(model, ordered.network, courses, (key) =>
    own.has(key) ? undefined : (sheetOf?.(key) ?? ''),
  );
  return {
    ...drawing,
    notes: [
      ...notesOn(ordered, (key) => labelOf(model.node(key) ?? { name: null, id: null, tag: 'switch' })),
      ...drawing.notes,
    ],
  };
}

/** `expected` are the elements that it should have, if that is known. */
export function drawSchematic(model: SqlModel, sheet: SchematicSheet, expected: number[]): Drawing {
  const sketch = readSketch(model, sheet.projections());
  const elements = [...sketch.lines.keys()];
  const railway = railwayOf(model, elements, [sheet]);
  const network = surveyNetwork(railway, isRailml2(model.dialect.version) ? putInOrder(railway).viewpoint : 'tip');
  const courses = fitSketch(model, sketch, network, claimsOn(model, new Set(elements.map(({ key }) => key))));
  const { apart, turned } = countFaults(network, courses);
  const lacking = expected.filter((key) => !courses.has(key)).length;
  const faults = [
    lacking > 0 && `This schematic lacks ${counted(lacking, 'piece')} of track that the file has.`,
    apart > 0 && `At ${counted(apart, 'place')} this schematic’s lines do not meet, though the file joins them.`,
    turned > 0 && `This schematic draws ${counted(turned, 'switch', 'switches')} against the stated hand.`,
  ];
  const drawing = furnished(model, network, courses, () => undefined);
  return {
    ...drawing,
    isSound: !faults.some(Boolean),
    notes: [...faults.filter((fault) => fault !== false), ...drawing.notes],
  };
}
