import { extent, greatest, median, pairs } from 'd3-array';
import { LANE, type Box, type Xy } from '../../railml/plan/geometry.ts';
import type { Station } from '../../railml/plan/scene.ts';
import type { Atlas } from './atlas.ts';
import type { Drawing } from './drawing.ts';
import { notesOf } from './notes.ts';

/** A sheet as a whole. */
export interface Frame extends Box {
  /** The place to open at, where not all of it can be read at once. */
  opening: Xy;
  /** Its tracks for the overview, without the lines that would be too small there. */
  outline: Xy[][];
  stations: Station[];
  /** How many lines have their km on it. */
  lines: number;
  notes: string[];
}

/** Pixels of the plan that a laptop shows at once. */
const GLANCE = 1100;
/** How many times a line must fit into the sheet's width to be left out of the overview. */
const SPECK = 20_000;

/** The first place from the left that has several switches, or else the most. */
function openingOf({ fixtures, courses }: Drawing): Xy {
  const switches = fixtures.filter(({ type }) => type.endsWith('switch')).sort((a, b) => a.x - b.x);
  const glances = switches.map((first, index) =>
    switches
      .slice(index, index + 30)
      .filter(({ x, y }) => x - first.x < GLANCE * 0.8 && Math.abs(y - first.y) < 4 * LANE),
  );
  const most = greatest(glances, ({ length }) => length)?.length ?? 0;
  const busy = glances.find(({ length }) => length >= most * 0.7);
  const [start = [0, 0]] = [...courses.values()][0]?.line.points ?? [];
  const [left = start[0], right = start[0]] = extent(busy ?? [], ({ x }) => x);
  return [(left + right) / 2, median(busy ?? [], ({ y }) => y) ?? start[1]];
}

export function frameOf(atlas: Atlas, id: string): Frame {
  const sheet = atlas.sheetWithId(id);
  const drawing = atlas.drawingOf(sheet);
  const { box, courses, stations, spans } = drawing;
  const least = (box.right - box.left) / SPECK;
  const outline = [...courses.values()]
    .map(({ line }) => line.points)
    .filter((points) => pairs(points).some(([[from], [to]]) => Math.abs(to - from) >= least));
  return {
    ...box,
    opening: openingOf(drawing),
    outline,
    stations,
    lines: spans.size,
    notes: notesOf(atlas.model, sheet, drawing),
  };
}
