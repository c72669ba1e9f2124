import type { SqlModel } from '../../db/index/model.ts';
import { keysWithTag } from '../../db/index/tags.ts';
import { elementsIn, hasAssets, withoutSystem } from '../../db/queries/diagram.ts';
import { landmarksOf, trackSpansOf, type TrackSpan } from '../../railml/diagram/landmarks.ts';
import { layOutInLanes } from '../../railml/diagram/lanes.ts';
import type { Landmark, Layout } from '../../railml/diagram/layout.ts';
import { mileageSpan, pieceByMileage, piecesByLength } from '../../railml/diagram/pieces.ts';
import { layOutSchematic } from '../../railml/diagram/schematic.ts';
import { labelOf, type Node } from '../../railml/nodes.ts';
import type { NetElement } from '../../railml/position/element.ts';
import { isRailml2 } from '../../railml/version.ts';

/** One thing that the diagram can show: a line on its km scale, the parts without mileage, or a schematic. */
export interface SheetName {
  id: string;
  label: string;
  type: 'mileage' | 'elements' | 'schematic';
  /** The positioning system of a sheet with a km scale. */
  line?: string;
}

interface Drawing extends Layout {
  landmarks: Landmark[];
  tracks: TrackSpan[];
}

export interface Sheet extends SheetName {
  /** The net elements that belong on it. A schematic can show any. */
  elements: Set<number>;
  drawing(): Drawing;
}

/** In a network of fewer elements, those without mileage are shown among the others. */
const SMALL_NETWORK = 2000;

const known = new WeakMap<SqlModel, { generation: number; sheets: Sheet[] }>();

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** An element that only gathers others would be drawn on top of them. */
function drawable(model: SqlModel, keys: Iterable<number>): NetElement[] {
  return [...keys].flatMap((key) => {
    const element = model.topology.element(key);
    const gathers = model.links(key).some(([, via]) => via === 'elementPart');
    return element && (!gathers || hasAssets(model.db, key) || model.topology.covers(element, 'track').length > 0)
      ? element
      : [];
  });
}

/** railML 3 has a mileage system for each line. railML 2 has none, but its lines list their tracks. */
function linesOf(model: SqlModel): Map<string, { label: string; keys: number[] }> {
  if (!isRailml2(model.dialect.version)) {
    const systems = model.nodesWithTag('linearPositioningSystem');
    return new Map(
      systems.map((node) => [node.id ?? '', { label: labelOf(node), keys: elementsIn(model.db, node.id ?? '') }]),
    );
  }
  const lines = model.nodesWithTag('line');
  const measured = (line: Node): number[] =>
    model.links(line.key).flatMap(([id]) => {
      const element = model.topology.elementWithId(id);
      return element && mileageSpan(element) ? element.key : [];
    });
  return new Map(
    lines.length > 1 ? lines.map((line) => [line.id ?? '', { label: labelOf(line), keys: measured(line) }]) : [],
  );
}

function listSheets(model: SqlModel): Sheet[] {
  const { db, topology } = model;
  const old = isRailml2(model.dialect.version);
  const lines = linesOf(model);
  const listed = new Set([...lines.values()].flatMap(({ keys }) => keys));
  const unmeasured: number[] = [];
  for (const element of drawable(
    model,
    withoutSystem(db, keysWithTag(db, [old ? 'track' : 'netElement'])).filter((key) => !listed.has(key)),
  )) {
    const [{ key }, system] = [element, pieceByMileage(model, element)?.system];
    if (!mileageSpan(element)) unmeasured.push(key);
    if (system === undefined) continue;
    if (lines.has(system)) lines.get(system)?.keys.push(key);
    else lines.set(system, { label: system || (lines.size > 0 ? 'Other tracks' : 'By mileage'), keys: [key] });
  }

  const stations = once(() => (old ? [] : model.nodesWithTag('operationalPoint')));
  const sheet = (name: SheetName, keys: number[], layOut: () => Layout, system?: string): Sheet => ({
    ...name,
    elements: new Set(keys),
    drawing: once(() => {
      const layout = layOut();
      return {
        ...layout,
        landmarks: landmarksOf(model, layout, stations(), system),
        tracks: trackSpansOf(model, layout),
      };
    }),
  });
  const byMileage = [...lines]
    .filter(([, { keys }]) => keys.length > 0)
    .map(([id, { label, keys }]) =>
      sheet(
        { id: `line ${id}`, label, type: 'mileage', line: id },
        keys,
        () =>
          layOutInLanes(
            topology,
            drawable(model, keys).flatMap((element) => pieceByMileage(model, element) ?? []),
          ),
        old ? '' : id,
      ),
    );
  const vague = new Set(unmeasured);
  const measured = byMileage.flatMap(({ elements }) => [...elements]).filter((key) => !vague.has(key));
  const byElement = sheet({ id: 'elements', label: 'By net element', type: 'elements' }, unmeasured, () =>
    layOutInLanes(
      topology,
      piecesByLength(
        topology,
        drawable(model, measured.length < SMALL_NETWORK ? [...measured, ...unmeasured] : unmeasured),
      ),
    ),
  );
  const schematics = model.nodesWithTag('visualization', 'infrastructureVisualization').flatMap((node) => {
    const holders = [node, ...model.children(node.key, 'lineVis')];
    if (!holders.some(({ key }) => model.children(key, old ? 'trackVis' : 'linearElementProjection', 1).length > 0))
      return [];
    const name: SheetName = {
      id: `schematic ${node.key}`,
      label: `Schematic${node.name ? `: ${node.name}` : ''}`,
      type: 'schematic',
    };
    return sheet(name, [], () =>
      layOutSchematic(
        model,
        holders.flatMap(({ key }) => model.children(key)),
      ),
    );
  });
  if (unmeasured.length === 0) return [...byMileage, ...schematics];
  // The first sheet is shown first, so it should be one that leaves little out.
  return unmeasured.length > measured.length / 2
    ? [...schematics, byElement, ...byMileage]
    : [...byMileage, byElement, ...schematics];
}

/** Each sheet is laid out when it is first shown, and again when a track changes. */
export function sheetsOf(model: SqlModel): Sheet[] {
  const { generation } = model.topology;
  let entry = known.get(model);
  if (entry?.generation !== generation) known.set(model, (entry = { generation, sheets: listSheets(model) }));
  return entry.sheets;
}
