import { group } from 'd3-array';
import { CROWD } from '../cache.ts';
import { findNode, referringNodes, type Node, type Nodes } from '../nodes.ts';
import { isCoarse } from './levels.ts';
import type { Stretch } from './types.ts';

/** A way off a net element through one of its ends (0 or 1), onto an end of another. */
export interface Junction {
  end: number;
  other: string;
  otherEnd: number;
}

export function junctionsOf(model: Nodes, id: string): Junction[] {
  return (['elementA', 'elementB'] as const).flatMap((via, side) =>
    referringNodes(model, id, via, 'netRelation').flatMap(({ details: { joint } }) => {
      const [here, there] = [joint?.[side], joint?.[1 - side]];
      return here && there ? { end: here[1] ? 1 : 0, other: there[0], otherEnd: there[1] ? 1 : 0 } : [];
    }),
  );
}

const byElement = new WeakMap<Stretch[], Map<string, Stretch[]>>();

/** The stretches of a track or a speed section that lie on one net element. */
export function stretchesOn({ details: { stretches = [] } }: Node, id: string | null): Stretch[] {
  if (stretches.length < CROWD) return stretches.filter(({ element }) => element === id);
  const known = byElement.get(stretches) ?? group(stretches, ({ element }) => element);
  byElement.set(stretches, known);
  return known.get(id ?? '') ?? [];
}

/** A track that is located on several levels of the topology, or twice on one, is measured once on the finest. */
export function finestStretches(model: Nodes, track: Node): Stretch[] {
  const { stretches = [] } = track.details;
  if (stretches.length < 2) return stretches;
  const fine = stretches.filter((stretch) => {
    const element = findNode(model, stretch.element, 'netElement');
    return !element || !isCoarse(model, element);
  });
  const seen = new Set<string>();
  return (fine.length > 0 ? fine : stretches).filter(({ element, begin, end }) => {
    const ends = [begin, end].map(({ pos, share }) => pos ?? share ?? '').sort();
    const name = `${element} ${ends.join()}`;
    return !seen.has(name) && seen.add(name);
  });
}

/** Whether the joints with the elements before and after it show that a row runs against an element. */
export function isReversedInRow(model: Nodes, ids: string[], index: number): boolean | undefined {
  const junctions = ids.length > 1 ? junctionsOf(model, ids[index] ?? '') : [];
  const answers = new Set([
    ...junctions.filter(({ other }) => other === ids[index - 1]).map(({ end }) => end === 1),
    ...junctions.filter(({ other }) => other === ids[index + 1]).map(({ end }) => end === 0),
  ]);
  return answers.size === 1 ? answers.has(true) : undefined;
}

/** Whether a track runs from this element's end towards its start. */
export function isAgainstElement(model: Nodes, track: Node, stretch: Stretch): boolean {
  const { begin, end } = stretch;
  const advance = (end.pos ?? NaN) - (begin.pos ?? NaN) || (end.share ?? NaN) - (begin.share ?? NaN);
  if (advance < 0) return true;
  // From 3.2 keepsOrientation is obsolete, and exporters fill it in blindly, so the joints go first.
  const { stretches = [] } = track.details;
  const index = stretches.indexOf(stretch);
  const first = Math.max(0, index - 1);
  const around = stretches.slice(first, index + 2).map(({ element }) => element);
  return isReversedInRow(model, around, index - first) ?? stretch.isReversed === true;
}
