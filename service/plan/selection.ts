import { max } from 'd3-array';
import type { CheckReader } from '../../db/index/check-reader.ts';
import { standsAtPoint, type Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { boxAround, type Xy } from '../../railml/plan/geometry.ts';
import { countsAsGroup, nextGroups } from '../../railml/plan/next-groups.ts';
import { BALISE_SCALE } from '../../railml/plan/scene.ts';
import { extentOf } from '../../railml/position/extent.ts';
import { pointOf } from '../../railml/position/position.ts';
import type { Atlas } from './atlas.ts';
import type { Drawing } from './drawing.ts';
import { itemsOn, type Item } from './items.ts';
import { linksOf, type DrawnLink } from './links.ts';
import { pixelsBetween, rowOf, shownAt } from './marks.ts';
import { linesOfSpan } from './spans.ts';

/** A group that a train meets next, and the way there as far as it is on the sheet. */
export interface Neighbour {
  key: number;
  kind: Kind;
  label: string;
  metres: number;
  /** -1 if the way there sets out to the left. */
  towards: -1 | 1;
  path: Xy[][];
}

/** Where the selected asset is drawn. */
export interface Selection {
  sheet: string;
  x: number;
  y: number;
  /** The group of a balise, whose symbol stands for it until the plan is zoomed in. */
  group: number | null;
  /** The least at which it stands alone. */
  scale: number;
  neighbours: Neighbour[];
  /** What the telegrams of its group announce. */
  links: DrawnLink[];
}

/** The least scale at which names can be read. */
const LEGIBLE = 0.7;
const MOST_NEIGHBOURS = 4;

function scaleFor(model: CheckReader, item: Item, items: Item[]): number {
  const least = item.kind === 'balises' && item.group !== null ? BALISE_SCALE : LEGIBLE;
  const shown = shownAt(
    model,
    items.filter(({ x }) => Math.abs(x - item.x) < 50),
    least,
  );
  const own = shown.find(({ key }) => key === item.key);
  const rivals = shown.filter(
    (other) => own && other !== own && other.x !== own.x && rowOf(other, other.side) === rowOf(own, own.side),
  );
  const needed = max(rivals, (other) => (pixelsBetween(item, other) + 0.5) / Math.abs(other.x - item.x)) ?? 0;
  return Math.max(least, needed);
}

function neighboursOf(model: CheckReader, drawing: Drawing, asset: Asset, item: Item): Neighbour[] {
  const start = model.asset(asset.group ?? -1) ?? asset;
  const point = pointOf(start);
  if (!point || !countsAsGroup(start)) return [];
  return ([-1, 1] as const).flatMap((towards) =>
    nextGroups(model, start, point, towards === item.sense ? 1 : -1)
      .slice(0, MOST_NEIGHBOURS)
      .map(({ group, metres, path }) => ({
        key: group.key,
        kind: group.kind,
        label: labelOf(group),
        metres,
        towards,
        path: path.flatMap((run) => linesOfSpan(drawing, run)),
      })),
  );
}

function selectionOn(
  model: CheckReader,
  drawing: Drawing,
  asset: Asset,
  element: number,
): Omit<Selection, 'sheet'> | undefined {
  if (asset.kind === 'tracks') {
    const [stretch, ...others] = drawing.tracks.filter(({ key }) => key === asset.key);
    const { left, right, top, bottom } = boxAround((others[others.length >> 1] ?? stretch)?.points ?? []);
    return (
      stretch && { x: (left + right) / 2, y: (top + bottom) / 2, group: null, scale: 0, neighbours: [], links: [] }
    );
  }
  const own = drawing.courses.get(element)?.box;
  const near = [...drawing.courses].flatMap(([key, { box }]) =>
    own && box.right >= own.left && box.left <= own.right ? key : [],
  );
  const items = itemsOn(model, drawing, near);
  const item = items.find(({ key }) => key === asset.key);
  if (!item) return undefined;
  return {
    x: item.x,
    y: item.y,
    group: asset.group,
    scale: scaleFor(model, item, items),
    neighbours: neighboursOf(model, drawing, asset, item),
    links: linksOf(model, drawing, asset),
  };
}

/** On the sheet in view if it is there, and else on its own. */
export function selectionOf(atlas: Atlas, key: number, current: string): Selection | null {
  const { model } = atlas;
  const [asset, node] = [model.asset(key), model.node(key)];
  if (!asset || !node || !(asset.kind === 'tracks' || standsAtPoint(asset.kind))) return null;
  const element = (asset.kind === 'tracks' ? extentOf(model, node).parts[0]?.element.key : asset.element) ?? -1;
  for (const sheet of [atlas.sheets().find(({ id }) => id === current), atlas.sheetOf(element)]) {
    const found = sheet && selectionOn(model, atlas.drawingOf(sheet), asset, element);
    if (sheet && found) return { ...found, sheet: sheet.id };
  }
  return null;
}
