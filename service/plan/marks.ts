import { editedNodes } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { worstByNode } from '../../db/queries/findings.ts';
import { standingsOf } from '../../db/site/defects.ts';
import { ownerOf } from '../../railml/assets/halves.ts';
import { DECLARED, isMinorOnPlan, KINDS } from '../../railml/catalogue/kinds/index.ts';
import { labelOf } from '../../railml/nodes.ts';
import { LANE } from '../../railml/plan/geometry.ts';
import { BALISE_SCALE, symbolSize, type Mark, type Side } from '../../railml/plan/scene.ts';
import { worstOf } from '../../railml/site/defects.ts';
import type { Drawing } from './drawing.ts';
import { facingOnPlan, leanOnPlan, sideOf, type Item } from './items.ts';

/** An item as it is shown at one scale. A group stands for its `members`. */
interface Shown extends Item {
  side: Side;
  members: number[];
}

type Cluster = [Shown, ...Shown[]];

const MOST_KEYS = 20;
const CLUSTER_PIXELS = 20;
/** Below this scale all is clusters anyway, so signals join those on the track, and minor symbols are left out. */
const CROWDED = 0.3;

function reachOf({ kind }: Item): number {
  return DECLARED[kind].symbol?.reach ?? 0;
}

/** The pixels that two symbols in one row need between their places, at their full size. */
export function pixelsBetween(a: Item, b: Item): number {
  return reachOf(a) + reachOf(b) - 2;
}

export function rowOf({ y }: Item, side: Side): number {
  return Math.round(y / (LANE / 2)) * 3 + side;
}

/** Gathers what would be drawn on top of each other, on one side of one track. */
function clustered(items: Shown[], scale: number): Cluster[] {
  const clusters: Cluster[] = [];
  const open = new Map<number, Cluster>();
  for (const item of items.toSorted((a, b) => a.x - b.x)) {
    const row = rowOf(item, item.side);
    const last = open.get(row);
    const isWide = scale < CROWDED || (last && last.length > 1 && !isMinorOnPlan(item.kind));
    if (
      last &&
      (item.x - last[0].x) * scale < (isWide ? CLUSTER_PIXELS : pixelsBetween(last[0], item) * symbolSize(scale))
    )
      last.push(item);
    else {
      const cluster: Cluster = [item];
      open.set(row, cluster);
      clusters.push(cluster);
    }
  }
  return clusters;
}

/** A group stands for its balises until the plan is zoomed in, and then they for it. */
export function shownAt(model: SqlModel, items: Item[], scale: number): Shown[] {
  const groups = new Map(items.flatMap(({ key, kind }) => (kind === 'balise-groups' ? [[key, [] as number[]]] : [])));
  for (const { key, group } of items) groups.get(group ?? -1)?.push(key);
  const isCrowded = scale < CROWDED;
  if (!isCrowded) model.preloadAssets(items.filter(({ kind }) => kind !== 'balises').map(({ key }) => key));
  return items.flatMap((item) => {
    const members = groups.get(item.key) ?? [];
    const isStoodFor = scale >= BALISE_SCALE ? members.length > 0 : groups.has(item.group ?? -1);
    if (isStoodFor || (isCrowded && isMinorOnPlan(item.kind))) return [];
    return { ...item, members, side: isCrowded ? 0 : sideOf(model, item) };
  });
}

/** Minor symbols come first, so that the others are drawn over them. Each kind of them thins out on its own. */
function clustersOf(shown: Shown[], scale: number): Cluster[] {
  const minor = KINDS.filter(isMinorOnPlan)
    .toReversed()
    .map((kind) => shown.filter((item) => item.kind === kind));
  return [...minor, shown.filter(({ kind }) => !isMinorOnPlan(kind))].flatMap((items) => clustered(items, scale));
}

export function marksOf(model: SqlModel, drawing: Drawing, items: Item[], scale: number): Mark[] {
  const [problems, standings] = [worstByNode(model.db), standingsOf(model)];
  const edited = new Set(model.nodesWithKeys(editedNodes(model.db)).map((node) => ownerOf(model, node).key));
  const isDone = ({ key, members }: Shown): boolean =>
    standings.isInspected(key) || (members.length > 0 && members.every((member) => standings.isInspected(member)));
  return clustersOf(shownAt(model, items, scale), scale).map((cluster): Mark => {
    const [first] = cluster;
    const { key, kind, x, y, slope, side, group } = first;
    const all = cluster.flatMap((item) => [item.key, ...item.members]);
    const asset = cluster.length === 1 || isMinorOnPlan(kind) ? model.asset(key) : undefined;
    return {
      kind,
      variant: drawing.switches.has(key) ? null : asset && DECLARED[kind].symbol?.variantOf?.(asset.values),
      x,
      y,
      slope,
      side,
      lean: asset ? leanOnPlan(model, first) : 0,
      facing: asset ? facingOnPlan(model, first) : 0,
      keys: cluster.slice(0, MOST_KEYS).map((item) => item.key),
      kinds: cluster.slice(0, MOST_KEYS).map((item) => item.kind),
      group,
      count: cluster.length,
      right: cluster.at(-1)?.x ?? x,
      label: asset ? labelOf(asset) : '',
      isNamed: Boolean(asset?.name),
      problem:
        (['error', 'warning'] as const).find((severity) => all.some((each) => problems.get(each) === severity)) ?? null,
      edited: all.some((each) => edited.has(each)),
      result: worstOf(all.flatMap((each) => standings.openOn(each))) ?? (cluster.every(isDone) ? 'ok' : null),
    };
  });
}
