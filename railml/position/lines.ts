import type { Values } from '../catalogue/field.ts';
import { sortKey } from '../catalogue/sorting.ts';
import { textOf } from '../catalogue/values.ts';
import type { Graph } from '../model.ts';
import { labelOf, referringNodes, type Node } from '../nodes.ts';
import { isRailml2 } from '../version.ts';

// A line is a mileage system in railML 3, and a list of tracks in railML 2.

export function linesOf(model: Graph): Node[] {
  return model.nodesWithTag(isRailml2(model.dialect.version) ? 'line' : 'linearPositioningSystem');
}

/** The words that all the lines' names start with, which a narrow place can do without. */
export function sharedStartOfLines(model: Graph): string {
  const names = linesOf(model).map(labelOf);
  const [first = '', second] = names;
  const starts = [...first.matchAll(/ (?=\S)/g)].map(({ index }) => first.slice(0, index + 1));
  const isShared = (start: string): boolean => names.every((name) => name.startsWith(start) && name !== start);
  return second === undefined ? '' : (starts.findLast(isShared) ?? '');
}

/** The mileage system of an asset's km. railML 2 has one, without a name, whichever line lists the track. */
export function systemOf(model: Graph, values: Values | undefined): string | undefined {
  return isRailml2(model.dialect.version) ? undefined : (textOf(values?.['line']) ?? undefined);
}

/** The first railML 2 line that lists a track. */
export function lineListing(model: Graph, track: Node): Node | undefined {
  return referringNodes(model, track.id, 'trackRef', 'line', 1)[0];
}

function ranksOf(model: Graph): Map<string | null, number> {
  const named = linesOf(model).flatMap((line) =>
    line.id === null ? [] : { id: line.id, name: sortKey(labelOf(line)) },
  );
  named.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  return new Map(named.map(({ id }, rank) => [id, rank]));
}

const UNDECLARED = 2 ** 24;
const NO_LINE = 2 ** 30;

function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (hash * 31 + text.charCodeAt(at)) % UNDECLARED;
  return hash;
}

/** Where a line's km come in a table: lines by name, then those that the file does not declare, then km without a line. */
export function rankOfLine(model: Graph, line: string | null): number {
  const ranks = model.topology.remember('line ranks', () => ranksOf(model));
  // A file's only railML 2 line often leaves out the sidings, which have its km all the same.
  if (line === null) return ranks.size > 1 ? NO_LINE : 0;
  return ranks.get(line) ?? UNDECLARED + hashOf(line);
}
