import { greatest, group, max, min } from 'd3-array';
import { clamp } from '../geometry.ts';
import type { Edge, Junction, Network } from '../network/network.ts';
import { Parity } from '../network/parity.ts';
import { inFlowOrder } from './direction.ts';

// Step 2: the junctions get their order from left to right, by the distances along the track.

/** Metres by which a junction at least follows another. */
const NUDGE = 0.01;
/** Metres up to which an edge can be drawn as a mere diagonal. */
export const LONGEST_LINK = 500;

/** Measures each connected part from one of its junctions. Where two ways differ in length, short edges count. */
function measureParts({ edges, junctions }: Network): Junction[][] {
  const connected = new Parity<Junction>();
  const inTurn = edges.toSorted((a, b) => Number(a.isReturning) - Number(b.isReturning) || a.metres - b.metres);
  const measuring = new Set(
    inTurn.filter(({ start, end }) => {
      const isNew = connected.areAlike(start.junction, end.junction) === undefined;
      return isNew && connected.relate(start.junction, end.junction);
    }),
  );
  return [...group(junctions, (junction) => connected.rootOf(junction)[0])].map(([root, part]) => {
    const reached = new Set([root]);
    for (const { legs, along } of reached) {
      for (const { edge, far } of legs.filter((leg) => measuring.has(leg.edge) && !reached.has(leg.far.junction))) {
        far.junction.along = along + (far === edge.end ? 1 : -1) * edge.metres;
        reached.add(far.junction);
      }
    }
    return part;
  });
}

/** The line that a part's longest edge is measured in, and what to add to its `along` to get that km. */
function lineOfPart(part: Junction[]): { system: string; shift: number } | undefined {
  const measured = part.flatMap(({ outs, along }) =>
    outs.flatMap(({ edge, place: { element, share } }) => {
      const [system, offset] = [element.systems[0], share * (element.length ?? 0)];
      const km = element.kmAt(offset, system);
      return system === undefined || km === null ? [] : { system, shift: Math.round(km - along), metres: edge.metres };
    }),
  );
  return greatest(measured, ({ metres }) => metres);
}

/** Parts of one line stand side by side at their km. Each such group, and each other part, comes after the last. */
export function measureAlong(network: Network): void {
  const parts = measureParts(network).map((junctions) => ({ junctions, line: lineOfPart(junctions) }));
  parts.forEach(({ junctions, line }, index) => {
    for (const junction of junctions) [junction.part, junction.along] = [index, junction.along + (line?.shift ?? 0)];
  });
  for (const { outs, along } of inFlowOrder(network.junctions))
    for (const { far } of outs) far.junction.along = Math.max(far.junction.along, along + NUDGE);

  let end = 0;
  [...group(parts, (part) => part.line?.system ?? part).values()].forEach((sideBySide, index) => {
    const junctions = sideBySide.flatMap((part) => part.junctions);
    const shift = end - (min(junctions, ({ along }) => along) ?? 0);
    for (const junction of junctions) [junction.group, junction.along] = [index, junction.along + shift];
    end = (max(junctions, ({ along }) => along) ?? 0) + 1;
  });
}

function isCrossover({ legs, metres }: Edge): boolean {
  return metres <= LONGEST_LINK && legs.every(({ isBranch }) => isBranch);
}

/** The two ends of a crossover follow each other directly where they can, so that nothing stretches its diagonal. */
export function fromLeftToRight({ edges, junctions }: Network): Junction[] {
  const keys = new Map(junctions.map((junction) => [junction, junction.along]));
  const keyOf = (junction: Junction): number => keys.get(junction) ?? 0;
  for (const edge of edges.filter(isCrossover)) {
    const [first, second] = [edge.start.junction, edge.end.junction];
    const earliest =
      max(
        second.ins.filter((leg) => leg.edge !== edge),
        ({ far }) => keyOf(far.junction),
      ) ?? -Infinity;
    const latest =
      min(
        first.outs.filter((leg) => leg.edge !== edge),
        ({ far }) => keyOf(far.junction),
      ) ?? Infinity;
    const [least, most] = [Math.max(keyOf(first), earliest + NUDGE / 4), Math.min(keyOf(second), latest - NUDGE / 4)];
    if (least >= most) continue;
    // Crossovers at one km still come one after the other.
    const middle = clamp((keyOf(first) + keyOf(second)) / 2 + edge.id * 1e-5, least, most);
    keys.set(first, middle).set(second, middle);
  }
  return inFlowOrder(junctions).sort((a, b) => keyOf(a) - keyOf(b));
}
