import { countUnplaced } from '../../db/queries/plan.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { boxAround, LANE, type Xy } from '../../railml/plan/geometry.ts';
import type { Mark } from '../../railml/plan/scene.ts';
import type { Atlas } from './atlas.ts';
import { countOmitted } from './notes.ts';
import { sceneOf } from './scene.ts';
import { selectionOf } from './selection.ts';

// The released `diagram…` routes, answered from the plan. Their y is in lanes. No sheet has the type "mileage" any
// more, which told that its x is the km.

interface Span {
  left: number;
  right: number;
}

interface DiagramScene {
  strokes: (Span & { points: Xy[] })[];
  tracks: (Span & { key: number; label: string; y: number })[];
  landmarks: { kind: 'station'; label: string; x: number; y: number }[];
  marks: Mark[];
}

function inLanes<T extends { y: number }>(thing: T): T {
  return { ...thing, y: thing.y / LANE };
}

function spanOf(points: Xy[]): Span {
  const { left, right } = boxAround(points);
  return { left, right };
}

export function diagramSheets(atlas: Atlas): {
  sheets: { id: string; label: string; type: 'elements' | 'schematic'; line?: string }[];
  unplaced: [Kind, number][];
} {
  return {
    sheets: atlas
      .sheets()
      .map(({ id, label, type, line }) => ({ id, label, type: type === 'computed' ? 'elements' : type, line })),
    unplaced: countUnplaced(atlas.model.db),
  };
}

export function diagramFrame(atlas: Atlas, id: string): Span & { top: number; bottom: number; omitted: number } {
  const sheet = atlas.sheetWithId(id);
  const drawing = atlas.drawingOf(sheet);
  const { left, right, top, bottom } = drawing.box;
  return { left, right, top: top / LANE, bottom: bottom / LANE, omitted: countOmitted(atlas.model, sheet, drawing) };
}

export function diagramScene(
  atlas: Atlas,
  { sheet, left, right, perPixel }: Span & { sheet: string; perPixel: number },
): DiagramScene {
  const scene = sceneOf(atlas.model, atlas.drawingOf(atlas.sheetWithId(sheet)), { left, right, scale: 1 / perPixel });
  return {
    strokes: scene.rails.map(({ points }) => ({ ...spanOf(points), points: points.map(([x, y]) => [x, y / LANE]) })),
    tracks: scene.tracks.map(({ key, label, points }) =>
      inLanes({ key, label, ...spanOf(points), y: points[points.length >> 1]?.[1] ?? 0 }),
    ),
    landmarks: scene.stations.map((station) => inLanes({ kind: 'station', ...station })),
    marks: scene.marks.map(inLanes),
  };
}

export function diagramPlace(
  atlas: Atlas,
  key: number,
  current: string,
): { sheet: string; x: number; y: number; group: number | null } | null {
  const found = selectionOf(atlas, key, current);
  return found && inLanes({ sheet: found.sheet, x: found.x, y: found.y, group: found.group });
}
