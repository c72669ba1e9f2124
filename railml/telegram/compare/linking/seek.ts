import { metres as metresText } from '../../../catalogue/display.ts';
import { numberOf, round } from '../../../catalogue/values.ts';
import type { Severity } from '../../../checks/finding.ts';

import { opposite, SLACK } from '../../../position/walk.ts';
import { isWhole, type Design } from '../design.ts';
import type { Directory } from '../directory.ts';
import { errorIf } from '../ledger.ts';
import { seekUnknown } from './seek-unknown.ts';
import {
  isEstimated,
  isWithin,
  nearest,
  sentenceOn,
  wayTowards,
  type Anchor,
  type Announcement,
  type Reached,
  type Sighting,
} from './sighting.ts';
import { Ways } from './ways.ts';

/** Metres beyond the announced place, within which a group is still looked for. */
const FURTHER = 20_000;

/** The difference of two groups' km, if both are of one line. */
function kmApart({ asset: { values: from } }: Design, { asset: { values: to } }: Design): number | null {
  const [start, end] = [numberOf(from['mileage']), numberOf(to['mileage'])];
  return start === null || end === null || from['line'] !== to['line'] ? null : Math.abs(end - start);
}

function distanceDifference(
  severity: Severity,
  { metres }: Announcement,
  found: number | null,
  message: string,
): Sighting['difference'] {
  const design = found === null ? null : round(found, 3);
  return { severity, variable: metres === null ? 'NID_BG' : 'D_LINK', telegram: metres, design, message };
}

/** Undefined if the group is where it is announced. Without lengths, the km is the best that the railML says. */
function judgeDistance(
  directory: Directory,
  anchor: Anchor,
  announced: Announcement,
  reached: Reached,
  isComplete: boolean,
): Sighting['difference'] {
  const [{ target, arrival }, { metres, accuracy }] = [reached, announced];
  const start = sentenceOn(announced, anchor);
  if (target.asset.key === anchor.design.asset.key && arrival.metres <= SLACK)
    return distanceDifference('error', announced, null, `${start}, which is the group that it counts from.`);
  if (metres === null) return undefined;
  const off = (found: number): string =>
    `${metresText(Math.abs(found - metres))} ${found > metres ? 'further' : 'nearer'}, where Q_LOCACC allows ${accuracy} m`;
  if (isEstimated(directory, anchor, arrival.path)) {
    const [apart, lacking] = [
      kmApart(anchor.design, target),
      `${start}. The railML gives no lengths for the way there`,
    ];
    if (apart === null)
      return distanceDifference('info', announced, null, `${lacking}, so the distance is not compared.`);
    return isWithin({ metres: apart }, announced)
      ? distanceDifference('info', announced, apart, `${lacking}, but their km agree with it.`)
      : distanceDifference(
          'warning',
          announced,
          apart,
          `${lacking}. By their km it is at ${metresText(apart)}: ${off(apart)}.`,
        );
  }
  if (isWithin(arrival, announced)) return undefined;
  const isKnown = ({ asset, identity }: Design): boolean => isWhole(identity) && !asset.values['isMileageUncertain'];
  const message = `${start}. In the design it is at ${metresText(arrival.metres)}: ${off(arrival.metres)}.`;
  return distanceDifference(
    errorIf(isComplete && [anchor.design, target].every(isKnown)),
    announced,
    arrival.metres,
    message,
  );
}

/** For a group that is in the railML, and that none of the `ways` ahead leads to. */
function seekElsewhere(
  { model }: Directory,
  anchor: Anchor,
  announced: Announcement,
  targets: Design[],
  ways: Ways,
): Sighting {
  const [metres, start] = [announced.metres ?? 0, sentenceOn(announced, anchor)];
  const path = wayTowards(ways, announced.metres);
  const turned = anchor.departures.map((departure) => ({ ...departure, heading: opposite(departure.heading) }));
  const behind = nearest(new Ways(model, turned, 0, metres + FURTHER), targets, metres);
  const isSure = anchor.isHeadingSure && targets.every(({ identity }) => isWhole(identity));
  if (behind) {
    const message = `${start}. In the design it lies ${metresText(behind.arrival.metres)} behind, and not ahead.`;
    const difference = distanceDifference(errorIf(isSure), announced, -behind.arrival.metres, message);
    return { target: behind.target, path, difference };
  }
  const isCoarse = ({ point }: Design): boolean | undefined => model.topology.element(point?.element ?? null)?.isCoarse;
  const canTell = ways.isComplete && targets.some((target) => isCoarse(target) === isCoarse(anchor.design));
  const message = canTell
    ? `${start}. In the design no route leads there without reversing.`
    : `${start}. The distance is not compared, as the railML does not give the way there.`;
  const severity = canTell ? errorIf(isSure && !ways.edgeWithin(metres)) : 'info';
  return { target: targets[0], path, difference: distanceDifference(severity, announced, null, message) };
}

function seekAmong(directory: Directory, anchor: Anchor, announced: Announcement, known: Design[]): Sighting {
  const targets = known.filter(({ point }) => point !== null);
  if (targets.length === 0 || anchor.departures.length === 0) {
    const lost = targets.length === 0 ? announced.name : anchor.design.label;
    const message = `${sentenceOn(announced, anchor)}. The distance is not compared, as the railML gives ${lost} no place.`;
    return { target: known[0], path: [], difference: distanceDifference('info', announced, null, message) };
  }
  const metres = announced.metres ?? 0;
  const reach = metres + announced.accuracy + SLACK;
  // Most links are right, and need no search beyond their end.
  let ways = new Ways(directory.model, anchor.departures, reach);
  let reached = nearest(ways, targets, metres);
  if (!reached || !isWithin(reached.arrival, announced)) {
    ways = new Ways(directory.model, anchor.departures, reach, metres + FURTHER);
    reached = nearest(ways, targets, metres);
  }
  if (!reached) return seekElsewhere(directory, anchor, announced, targets, ways);
  const difference = judgeDistance(directory, anchor, announced, reached, ways.isComplete);
  return { ...reached, path: reached.arrival.path, difference };
}

/** Looks along the track for the group that a telegram announces. One that is planned or gone counts if only it fits. */
export function seek(directory: Directory, anchor: Anchor, announced: Announcement): Sighting {
  const known = directory.knownAs(announced.identity);
  if (known.length === 0) return seekUnknown(directory, anchor, announced);
  const sighting = seekAmong(directory, anchor, announced, known);
  const all = sighting.difference ? directory.everStating(announced.identity) : [];
  const otherwise = all.length > known.length ? seekAmong(directory, anchor, announced, all) : undefined;
  return otherwise && !otherwise.difference ? otherwise : sighting;
}
