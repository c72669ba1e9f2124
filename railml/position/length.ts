import { numberOf } from '../catalogue/values.ts';
import { findNode, ownValues, referringNodes, type Node } from '../nodes.ts';
import { distanceOf, sectionsBetween, type NodesWithLines } from './line.ts';
import { jumpsOn, ownStatements, type Statement } from './statements.ts';
import { finestStretches, stretchesOn } from './stretches.ts';
import type { Stretch } from './types.ts';

export interface Length {
  metres: number;
  /** Stated by the element; taken from its track or its mileage; or only estimated. */
  source: 'stated' | 'track' | 'mileage' | 'estimate';
}

/** The length that the mileage between statements at shares implies. Two at one place are a jump, not a distance. */
export function lengthByMileage(
  model: NodesWithLines,
  element: Node,
  statements: Statement[],
  system: string,
): number | null {
  const sections = sectionsBetween(jumpsOn(model, element, system));
  const marks = statements
    .filter((each) => each.system === system && each.share !== undefined && each.share >= 0 && each.share <= 1)
    .map(({ share = 0, km }) => ({ share, distance: distanceOf(sections, km) }))
    .sort((a, b) => a.share - b.share);
  let [length, covered] = [0, 0];
  marks.forEach((mark, index) => {
    const next = marks[index + 1];
    if (!next || next.share === mark.share) return;
    length += Math.abs(next.distance - mark.distance);
    covered += next.share - mark.share;
  });
  return length > 0 ? length / covered : null;
}

function lengthByAnySystem(model: NodesWithLines, element: Node, statements: Statement[]): number | null {
  for (const system of new Set(statements.map((each) => each.system))) {
    const length = lengthByMileage(model, element, statements, system);
    if (length !== null) return length;
  }
  return null;
}

/** The share of its element that a stretch covers, where that can be told without the element's length. */
function coveredShare({ begin, end }: Stretch, element: Node): number | null {
  if (begin.share !== undefined || end.share !== undefined)
    return Math.abs((end.share ?? 1) - (begin.share ?? 0)) || null;
  if (begin.pos !== undefined || end.pos !== undefined) return null;
  const marks = element.details.geometry?.marks ?? [];
  const isAnEnd = (measure: number | undefined): boolean =>
    measure === undefined || marks.length < 2 || marks.some((mark) => mark[2] === measure);
  return isAnEnd(begin.measure) && isAnEnd(end.measure) ? 1 : null;
}

/** What a track's stated length leaves for this element. Several without a length share that as they are drawn. */
function lengthByTrack(model: NodesWithLines, element: Node, track: Node, isMeasured: boolean): Length | undefined {
  let left = numberOf(ownValues(track)['length']);
  const stretches = finestStretches(model, track);
  if (left === null || (isMeasured && stretches.length > 1)) return undefined;
  const unknown: { node: Node; share: number }[] = [];
  for (const stretch of stretches) {
    const node = findNode(model, stretch.element, 'netElement');
    const share = node && coveredShare(stretch, node);
    const taped = Math.abs((stretch.end.pos ?? NaN) - (stretch.begin.pos ?? NaN));
    if (!node || (!share && !taped)) return undefined;
    const isOther = node.key !== element.key;
    const own = isOther
      ? (node.details.geometry?.length ?? lengthByAnySystem(model, node, ownStatements(model, node)))
      : null;
    if (share && own === null) unknown.push({ node, share });
    else left -= taped || (share ?? 0) * (own ?? 0);
  }
  const mine = unknown.find(({ node }) => node.key === element.key);
  if (!mine || left <= 0) return undefined;
  if (unknown.length === 1) return { metres: left / mine.share, source: 'track' };
  const drawn = unknown.reduce((sum, { node, share }) => sum + (node.details.geometry?.drawn ?? NaN) * share, 0);
  return drawn > 0
    ? { metres: (left * (element.details.geometry?.drawn ?? 0)) / drawn, source: 'estimate' }
    : undefined;
}

/** The least length that holds the stretches which give their ends in metres. */
function lengthByStretches(element: Node, tracks: Node[]): number | null {
  const ends = tracks.flatMap((track) => stretchesOn(track, element.id)).flatMap(({ begin, end }) => [begin, end]);
  return ends.reduce((most, { pos = 0, share }) => Math.max(most, share ? pos / share : pos), 0) || null;
}

/** An element's length, from the weightiest thing in the file that tells it. */
export function lengthOf(model: NodesWithLines, element: Node, statements: () => Statement[]): Length | undefined {
  const stated = element.details.geometry?.length ?? null;
  if (stated !== null) return { metres: stated, source: 'stated' };
  if (element.tag === 'track') return undefined;

  const tracks = referringNodes(model, element.id, 'netElementRef', 'track');
  const measured = lengthByAnySystem(
    model,
    element,
    statements().filter(({ isFirm }) => isFirm),
  );
  const byTracks = tracks.flatMap((track) => lengthByTrack(model, element, track, measured !== null) ?? []);
  const byTrack = byTracks.find(({ source }) => source === 'track');
  if (byTrack) return byTrack;
  if (measured !== null) return { metres: measured, source: 'mileage' };
  const byStretches = lengthByStretches(element, tracks);
  if (byStretches !== null) return { metres: byStretches, source: 'track' };
  if (byTracks[0]) return byTracks[0];

  const both = statements().find(({ offset, share }) => offset && share);
  const estimate = both ? (both.offset ?? 0) / (both.share ?? 1) : lengthByAnySystem(model, element, statements());
  return estimate !== null && estimate > 0 ? { metres: estimate, source: 'estimate' } : undefined;
}
