import { findNode, referringNodes, type Graph, type Node } from '../model.ts';
import type { Heading, Mark } from './types.ts';

// Some exporters state the mileage at one place of a net element only. It runs on from there metre for
// metre, and the neighbours tell which way.

const SAME_METRES = 1;
const FURTHEST_NEIGHBOUR = 4;

/** The mileages that an end of an element can have, each with the heading in which the mileage then rises. */
function optionsAt(model: Graph, node: Node, end: number): [system: string, mileage: number, rising: Heading][] {
  const { marks = [], length = null } = node.details.geometry ?? {};
  const own = marks.filter(([, system]) => system === marks[0]?.[1]);
  const [first, last] = [own[0], own.at(-1)];
  if (!first || !last || length === null) return [];
  const [share, system, measure] = end ? last : first;
  const headings: Heading[] = first === last ? [1, -1] : [last[2] > first[2] ? 1 : -1];
  return headings.map((rising) => [
    system,
    measure * model.topology.scale(system) + rising * (end - share) * length,
    rising,
  ]);
}

function risingOf(model: Graph, node: Node, visited: number[]): Heading | undefined {
  const found = new Set<Heading>();
  const unsure: (() => Heading | undefined)[] = [];
  for (const [side, via] of ['elementA', 'elementB'].entries()) {
    for (const { details } of referringNodes(model, node.id, via, 'netRelation')) {
      const [here, there] = [details.joint?.[side], details.joint?.[1 - side]];
      const other = findNode(model, there?.[0], 'netElement');
      if (!here || !there || !other || visited.includes(other.key)) continue;
      // Across a joint the mileage keeps rising, or keeps falling.
      const turn = here[1] === there[1] ? -1 : 1;
      const fitting = optionsAt(model, node, here[1]).filter(([system, mileage, rising]) =>
        optionsAt(model, other, there[1]).some(
          (theirs) =>
            theirs[0] === system && Math.abs(theirs[1] - mileage) <= SAME_METRES && theirs[2] === rising * turn,
        ),
      );
      if (fitting.length === 1 && fitting[0]) found.add(fitting[0][2]);
      if (fitting.length > 1 && visited.length < FURTHEST_NEIGHBOUR) {
        unsure.push(() => {
          const theirs = risingOf(model, other, [...visited, node.key]);
          return theirs && ((theirs * turn) as Heading);
        });
      }
    }
  }
  if (found.size > 0) return found.size === 1 ? [...found][0] : undefined;
  return unsure.reduce<Heading | undefined>((known, ask) => known ?? ask(), undefined);
}

/** An element's marks, with both ends filled in where it has one mark and its neighbours agree on the rest. */
export function completedMarks(model: Graph, node: Node): Mark[] {
  const { marks = [], length = null } = node.details.geometry ?? {};
  const [only] = marks;
  const rising = only && marks.length === 1 && length !== null ? risingOf(model, node, []) : undefined;
  if (!only || !rising || length === null) return marks;
  const [share, system, measure] = only;
  return [0, 1].map((end) => [end, system, measure + (rising * (end - share) * length) / model.topology.scale(system)]);
}
