import { editedNodes } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { assetsOnElements, countOnOtherElements, countUnplaced } from '../../db/queries/diagram.ts';
import { worstByNode } from '../../db/queries/findings.ts';
import { resultsByNode } from '../../db/site/records.ts';
import { ownerOf } from '../../railml/assets/halves.ts';
import { DECLARED, isMinorOnPlan, KINDS, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { numberOf } from '../../railml/catalogue/values.ts';
import { clustered, type Placed, type Side } from '../../railml/diagram/clusters.ts';
import { placeOn, type TrackSpan } from '../../railml/diagram/landmarks.ts';
import {
  extremes,
  pointAtX,
  senseOf,
  type Course,
  type Landmark,
  type Stroke,
  type Xy,
} from '../../railml/diagram/layout.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { systemOf } from '../../railml/position/lines.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Result } from '../../railml/site/record.ts';
import { sheetsOf, type Sheet, type SheetName } from './sheets.ts';

/** One symbol: an asset, or several that lie too close to be told apart. */
export interface Mark extends Placed {
  kind: Kind;
  /** Its assets, up to a limit. */
  keys: number[];
  kinds: Kind[];
  count: number;
  /** The x of its last asset. */
  right: number;
  label: string;
  /** False if the label is only its id. */
  isNamed: boolean;
  /** 1 if it applies to the right, and 0 if both ways or unknown. */
  facing: Side;
  problem: 'error' | 'warning' | null;
  edited: boolean;
  /** "ok" only once all that it stands for is in order. */
  result: Result | null;
}

export interface Frame {
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** The assets that a schematic leaves out. */
  omitted: number;
}

export interface Viewport {
  sheet: string;
  left: number;
  right: number;
  perPixel: number;
}

export interface Scene {
  strokes: Stroke[];
  tracks: TrackSpan[];
  landmarks: Landmark[];
  marks: Mark[];
}

interface Item extends Placed {
  key: number;
  kind: Kind;
  course: Course;
  members: number[];
}

const SYMBOL_PIXELS = 26;
const MINOR_PIXELS = 10;
const MOST_KEYS = 20;
/** With fewer pixels than this to an asset, all is clusters anyway, signals join those on the track, and minor symbols are left out. */
const CROWDED = 2;
/** Metres to the pixel at which the balises of a group come apart. */
const BALISE_SCALE = 0.1;

function sheetWithId(model: SqlModel, id: string): Sheet {
  const sheet = sheetsOf(model).find((each) => each.id === id);
  if (!sheet) throw new Refusal('That line is no longer in the file.');
  return sheet;
}

export function diagramSheets(model: SqlModel): { sheets: SheetName[]; unplaced: [Kind, number][] } {
  return {
    sheets: sheetsOf(model).map(({ id, label, type, line }) => ({ id, label, type, line })),
    unplaced: countUnplaced(model.db),
  };
}

export function diagramFrame(model: SqlModel, id: string): Frame {
  const sheet = sheetWithId(model, id);
  const { strokes, courses } = sheet.drawing();
  const points = strokes.length > 0 ? strokes.flatMap((stroke) => stroke.points) : [[0, 0] as Xy];
  const [[left, right], [top, bottom]] = [extremes(points.map(([x]) => x)), extremes(points.map(([, y]) => y))];
  return {
    left,
    right,
    top,
    bottom,
    omitted: sheet.type === 'schematic' ? countOnOtherElements(model.db, [...courses.keys()]) : 0,
  };
}

function pointFor(
  model: SqlModel,
  sheet: Sheet,
  course: Course,
  key: number,
  share: number | null,
  mileage: number | null,
): Xy | undefined {
  if (sheet.type === 'mileage') return placeOn(course, share, mileage);
  const drawn = sheet.type === 'schematic' ? sheet.drawing().spots.get(model.node(key)?.id ?? '') : undefined;
  return drawn ? pointAtX(course, drawn[0]) : placeOn(course, share ?? 0.5, null);
}

function facingOf(model: SqlModel, asset: Asset | undefined, course: Course): Side {
  const stated =
    (asset && model.asset(asset.group ?? -1)?.values['mileageDirection']) ?? asset?.values['mileageDirection'];
  const rising = model.topology.element(course.element)?.risingAt(asset?.offset ?? 0, systemOf(model, asset?.values));
  const byMileage = rising ? { nominal: rising, reverse: -rising }[String(stated)] : undefined;
  return ((byMileage ?? { normal: 1, reverse: -1 }[String(asset?.values['applicationDirection'])] ?? 0) *
    senseOf(course) || 0) as Side;
}

function itemsIn(model: SqlModel, sheet: Sheet, { left, right, perPixel }: Viewport): Item[] {
  const { courses } = sheet.drawing();
  const inView = [...courses.values()].filter((course) => course.right >= left && course.left <= right);
  const rows = assetsOnElements(
    model.db,
    inView.map(({ element }) => element),
  );
  const groups = new Map(rows.flatMap(([key, kind]) => (kind === 'balise-groups' ? [[key, [] as number[]]] : [])));
  for (const [key, , group] of rows) groups.get(group ?? -1)?.push(key);
  const across =
    Math.min(right, extremes(inView.map((course) => course.right))[1]) -
    Math.max(left, extremes(inView.map((course) => course.left))[0]);
  const isCrowded = rows.length > 500 && across / perPixel / rows.length < CROWDED;
  const showsBalises = sheet.type !== 'schematic' && perPixel <= BALISE_SCALE;
  return rows.flatMap(([key, kind, group, element, share, mileage]) => {
    const members = groups.get(key) ?? [];
    const course = courses.get(element);
    if (!course || (isCrowded && isMinorOnPlan(kind))) return [];
    if (showsBalises ? members.length > 0 : groups.has(group ?? -1)) return [];
    const point = pointFor(model, sheet, course, key, share, mileage);
    if (!point || point[0] < left || point[0] > right) return [];
    const side = DECLARED[kind].symbol?.isBeside && !isCrowded ? facingOf(model, model.asset(key), course) || -1 : 0;
    return { key, kind, course, members, x: point[0], y: point[1], side };
  });
}

/** Minor symbols come first, so that the others are drawn over them. Each kind of them thins out on its own. */
function clustersOf(items: Item[], perPixel: number): [Item, ...Item[]][] {
  const minor = KINDS.filter(isMinorOnPlan)
    .toReversed()
    .flatMap((kind) =>
      clustered(
        items.filter((item) => item.kind === kind),
        MINOR_PIXELS * perPixel,
      ),
    );
  return [
    ...minor,
    ...clustered(
      items.filter(({ kind }) => !isMinorOnPlan(kind)),
      SYMBOL_PIXELS * perPixel,
    ),
  ];
}

function marksIn(model: SqlModel, sheet: Sheet, viewport: Viewport): Mark[] {
  const [problems, results] = [worstByNode(model.db), resultsByNode(model.db)];
  const edited = new Set(model.nodesWithKeys(editedNodes(model.db)).map((node) => ownerOf(model, node).key));
  return clustersOf(itemsIn(model, sheet, viewport), viewport.perPixel).map((items): Mark => {
    const [{ key, kind, x, y, side, course }] = items;
    const all = items.flatMap((item) => [item.key, ...item.members]);
    const isOnePlace = isMinorOnPlan(kind) && items.every((item) => item.x === x);
    const asset = items.length === 1 || isOnePlace ? model.asset(key) : undefined;
    const isDone = (item: Item): boolean =>
      results.has(item.key) || (item.members.length > 0 && item.members.every((member) => results.has(member)));
    return {
      kind,
      kinds: items.slice(0, MOST_KEYS).map((item) => item.kind),
      x,
      y,
      side,
      keys: items.slice(0, MOST_KEYS).map((item) => item.key),
      count: items.length,
      right: items.at(-1)?.x ?? x,
      label: asset ? labelOf(asset) : '',
      isNamed: Boolean(asset?.name),
      facing: facingOf(model, asset, course),
      problem:
        (['error', 'warning'] as const).find((severity) => all.some((each) => problems.get(each) === severity)) ?? null,
      edited: all.some((each) => edited.has(each)),
      result:
        (['missing', 'defect'] as const).find((result) => all.some((each) => results.get(each) === result)) ??
        (items.every(isDone) ? 'ok' : null),
    };
  });
}

/** What lies in view, without what would be too small to see. */
export function diagramScene(model: SqlModel, viewport: Viewport): Scene {
  const sheet = sheetWithId(model, viewport.sheet);
  const { strokes, tracks, landmarks } = sheet.drawing();
  const { left, right, perPixel } = viewport;
  const visible = <T extends { left: number; right: number }>(all: T[], pixels: number): T[] => {
    const inView = all.filter((each) => each.right >= left && each.left <= right);
    return inView.length < 300 ? inView : inView.filter((each) => each.right - each.left >= pixels * perPixel);
  };
  const near = landmarks
    .filter(({ x }) => x >= left && x <= right)
    .map((landmark) => ({ ...landmark, side: -1 as Side }));
  return {
    strokes: visible(strokes, 1),
    tracks: visible(tracks, 40),
    landmarks: clustered(near, 10 * perPixel).map(([first]) => first),
    marks: marksIn(model, sheet, viewport),
  };
}

/** Where an asset is drawn: on the sheet in view if it is there, and else on its own line. */
export function diagramPlace(
  model: SqlModel,
  key: number,
  current: string,
): { sheet: string; x: number; y: number; group: number | null } | null {
  const asset = model.asset(key);
  const track = asset?.kind === 'tracks' ? model.node(key) : undefined;
  const element = track
    ? (model.topology.elementWithId(track.details.stretches?.[0]?.element ?? '')?.key ?? key)
    : (asset?.element ?? -1);
  const sheets = sheetsOf(model);
  for (const sheet of [
    ...sheets.filter(({ id }) => id === current),
    ...sheets.filter(({ elements }) => elements.has(element)),
  ]) {
    const course = sheet.drawing().courses.get(element);
    const point =
      asset &&
      course &&
      (track
        ? placeOn(course, 0.5, null)
        : pointFor(model, sheet, course, key, asset.share, numberOf(asset.values['mileage'])));
    if (point) return { sheet: sheet.id, x: point[0], y: point[1], group: asset.group };
  }
  return null;
}
