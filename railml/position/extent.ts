import { round } from '../catalogue/values.ts';
import type { Asset, Graph } from '../model.ts';
import type { Node } from '../nodes.ts';
import type { NetElement } from './element.ts';
import { boundsAmong } from './ranges.ts';
import { finestStretches, isAgainstElement } from './stretches.ts';

/** The shares of an element between which a track lies, lowest first. */
export interface Part {
  element: NetElement;
  from: number;
  to: number;
  /** Whether the track runs from `to` to `from`. */
  isReversed: boolean;
}

export interface Extent {
  /** From the track's start to its end. */
  parts: Part[];
  /** Null unless every part is known and has a length. */
  length: number | null;
  /** The line that most of it is measured in, with the lowest and the highest mileage on that. */
  system: string | undefined;
  range: [number, number] | null;
}

export function offsetsOf({ element, from, to }: Part): [number, number] {
  return [from * (element.length ?? 0), to * (element.length ?? 0)];
}

export function lengthOfPart({ element, from, to }: Part): number {
  return (to - from) * (element.length ?? 0);
}

function partsOf(model: Graph, track: Node): (Part | undefined)[] {
  const { topology } = model;
  const itself = track.details.geometry && topology.element(track.key);
  if (itself) return [{ element: itself, from: 0, to: 1, isReversed: false }];
  return finestStretches(model, track).map((stretch) => {
    const element = topology.elementWithId(stretch.element);
    if (!element) return undefined;
    const [from, to] = topology.span(element, stretch);
    return { element, from, to, isReversed: isAgainstElement(model, track, stretch) };
  });
}

function mainSystem(parts: Part[]): string | undefined {
  const lengths = new Map<string, number>();
  for (const part of parts) {
    const [from, to] = offsetsOf(part);
    const system = part.element.lineAt((from + to) / 2) ?? part.element.systems[0];
    if (system !== undefined) lengths.set(system, (lengths.get(system) ?? 0) + to - from);
  }
  return [...lengths].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function figuresOn(part: Part, system: string): number[] {
  const { element } = part;
  if (element.length !== null) return element.mileage(system)?.range(...offsetsOf(part)) ?? [];
  return element.statements.flatMap((statement) => (statement.system === system ? statement.km : []));
}

/** What a track covers. */
export function extentOf(model: Graph, track: Node): Extent {
  const listed = partsOf(model, track);
  const parts = listed.filter((part) => part !== undefined);
  const isComplete = parts.length > 0 && listed.every((part) => part && part.element.length !== null);
  const length = parts.reduce((sum, part) => sum + lengthOfPart(part), 0);
  const system = mainSystem(parts);
  const figures = system === undefined ? [] : parts.flatMap((part) => figuresOn(part, system));
  const [lowest, highest] = boundsAmong(figures);
  return {
    parts,
    length: isComplete ? round(length, 6) : null,
    system,
    range: figures.length > 0 ? [round(lowest, 3), round(highest, 3)] : null,
  };
}

/** How far from a track's start a place on it lies. */
export function alongTrack(parts: Part[], { element, offset }: Pick<Asset, 'element' | 'offset'>): number | undefined {
  let passed = 0;
  for (const part of parts) {
    const [from, to] = offsetsOf(part);
    if (part.element.key === element && offset !== null && offset >= from - 1 && offset <= to + 1)
      return passed + (part.isReversed ? to - offset : offset - from);
    passed += to - from;
  }
  return undefined;
}
