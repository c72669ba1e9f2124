import { group, range } from 'd3-array';
import type { SqlModel } from '../../db/index/model.ts';
import { keysWithTag } from '../../db/index/tags.ts';
import { elementsIn, hasAssets } from '../../db/queries/plan.ts';
import { labelOf, type Node } from '../../railml/nodes.ts';
import { neighboursOf } from '../../railml/plan/network/neighbours.ts';
import { Parity } from '../../railml/plan/network/parity.ts';
import type { NetElement } from '../../railml/position/element.ts';
import { lineListing, linesOf } from '../../railml/position/lines.ts';
import { isRailml2 } from '../../railml/version.ts';
import { once } from './once.ts';

/** One thing that the plan can show: a network as Trackside lays it out, or a drawing that the file has. */
export interface SheetName {
  id: string;
  label: string;
  type: 'computed' | 'schematic';
  /** The positioning system of its first line. */
  line?: string;
  /** Of a schematic that lacks tracks or gets junctions wrong. */
  hasFaults?: boolean;
}

export interface ComputedSheet extends SheetName {
  type: 'computed';
  elements(): Set<number>;
}

export interface SchematicSheet extends SheetName {
  type: 'schematic';
  projections(): Node[];
}

export type Sheet = ComputedSheet | SchematicSheet;

/** A larger network is drawn line by line, and a longer line in parts, so that a sheet is ready within a second. */
const MOST_ELEMENTS = 1500;
const MOST_LINES_NAMED = 3;

function nameFor(lines: Node[], otherwise: string): Omit<ComputedSheet, 'elements'> {
  const names = lines
    .slice(0, MOST_LINES_NAMED)
    .map((line) => line.name ?? `Line ${labelOf(line)}`)
    .join(', ');
  const more = lines.length > MOST_LINES_NAMED ? ` and ${lines.length - MOST_LINES_NAMED} more` : '';
  const line = lines[0]?.id ?? undefined;
  return {
    id: line === undefined ? 'elements' : `line ${line}`,
    label: names + more || otherwise,
    type: 'computed',
    line,
  };
}

/** All that is joined, or lies on one line, shares a sheet. */
function networkSheets(model: SqlModel, elements: NetElement[]): ComputedSheet[] {
  const lines = linesOf(model);
  const together = new Parity<number>();
  for (const element of elements) {
    const line = element.hasBranches
      ? lineListing(model, element.node)
      : lines.find(({ id }) => id === element.systems[0]);
    for (const key of [...neighboursOf(model, element.key), line?.key ?? element.key])
      together.relate(element.key, key);
  }
  const linesByRoot = group(lines, ({ key }) => together.rootOf(key)[0]);
  const sheets = [...group(elements, ({ key }) => linesByRoot.get(together.rootOf(key)[0]))];
  return sheets
    .sort((a, b) => b[1].length - a[1].length)
    .map(([own = [], members]) => {
      const keys = new Set(members.map(({ key }) => key));
      const name = nameFor(own, 'Other tracks');
      const isNameless = sheets.length === 1 && own.every((line) => line.name === null);
      return { ...name, label: isNameless ? 'All tracks' : name.label, elements: () => keys };
    });
}

/** A coarser level would be drawn on top of the tracks. It has a sheet of its own if assets stand on it. */
function sheetsOfSmallFile(model: SqlModel, keys: number[]): ComputedSheet[] {
  model.preloadNodes(keys);
  const levels = group(
    keys.flatMap((key) => model.topology.element(key) ?? []),
    ({ isCoarse }) => isCoarse,
  );
  const [fine = [], coarse = []] = [levels.get(false), levels.get(true)];
  if (fine.length === 0) return networkSheets(model, coarse);
  const inUse = new Set(coarse.map(({ key }) => key).filter((key) => hasAssets(model.db, key)));
  const coarser: ComputedSheet = { id: 'coarse', label: 'Coarser level', type: 'computed', elements: () => inUse };
  return [...networkSheets(model, fine), ...(inUse.size > 0 ? [coarser] : [])];
}

/** In an order in which neighbours are near each other. */
function outwardsFromFirst(model: SqlModel, keys: number[]): number[] {
  const waiting = new Set(keys);
  return keys.flatMap((first) => {
    const reached = waiting.delete(first) ? [first] : [];
    for (const key of reached) reached.push(...neighboursOf(model, key).filter((next) => waiting.delete(next)));
    return reached;
  });
}

function inParts(model: SqlModel, name: Omit<ComputedSheet, 'elements'>, keys: number[]): ComputedSheet[] {
  const count = Math.ceil(keys.length / MOST_ELEMENTS);
  const size = Math.ceil(keys.length / count);
  const inOrder = once(() => (count > 1 ? outwardsFromFirst(model, keys) : keys));
  return range(count).map((index) => ({
    ...name,
    ...(count > 1 && { label: `${name.label}, part ${index + 1} of ${count}` }),
    ...(index > 0 && { id: `${name.id} ${index + 1}` }),
    elements: once(() => new Set(inOrder().slice(index * size, (index + 1) * size))),
  }));
}

function sheetsOfLargeFile(model: SqlModel, keys: number[]): ComputedSheet[] {
  const waiting = new Set(keys);
  const listedIn = (line: Node): number[] =>
    isRailml2(model.dialect.version)
      ? model.keysWithIds(model.links(line.key).map(([id]) => id)).sort((a, b) => a - b)
      : elementsIn(model.db, line.id ?? '');
  const byLine = linesOf(model).flatMap((line) =>
    inParts(
      model,
      nameFor([line], ''),
      listedIn(line).filter((key) => waiting.delete(key)),
    ),
  );
  return [...byLine, ...inParts(model, nameFor([], byLine.length > 0 ? 'Other tracks' : 'All tracks'), [...waiting])];
}

function schematicsOf(model: SqlModel): SchematicSheet[] {
  const tag = isRailml2(model.dialect.version) ? 'trackVis' : 'linearElementProjection';
  return model.nodesWithTag('visualization', 'infrastructureVisualization').flatMap((node): SchematicSheet[] => {
    const holders = [node, ...model.children(node.key, 'lineVis')];
    if (!holders.some(({ key }) => model.children(key, tag, 1).length > 0)) return [];
    const label = `The file’s schematic${node.name ? `: ${node.name}` : ''}`;
    return [
      {
        id: `schematic ${node.key}`,
        label,
        type: 'schematic',
        projections: () => holders.flatMap(({ key }) => model.children(key)),
      },
    ];
  });
}

export function listSheets(model: SqlModel): {
  computed: ComputedSheet[];
  schematics: SchematicSheet[];
  isSmall: boolean;
} {
  const keys = keysWithTag(model.db, [isRailml2(model.dialect.version) ? 'track' : 'netElement']);
  const isSmall = keys.length <= MOST_ELEMENTS;
  const computed = isSmall ? sheetsOfSmallFile(model, keys) : sheetsOfLargeFile(model, keys);
  return { computed, schematics: schematicsOf(model), isSmall };
}
