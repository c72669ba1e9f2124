import { metres as metresText } from '../../../catalogue/display.ts';
import { round } from '../../../catalogue/values.ts';
import type { Severity } from '../../../checks/finding.ts';
import { systemOf } from '../../../position/lines.ts';
import { opposite, SLACK } from '../../../position/walk.ts';
import { isWhole, type Design } from '../design.ts';
import type { Directory } from '../directory.ts';
import { errorIf } from '../ledger.ts';
import { seekUnknown } from './seek-unknown.ts';
import {
  isWithin,
  nearest,
  sentenceOn,
  wayTowards,
  type Anchor,
  type Announcement,
  type Sighting,
} from './sighting.ts';
import { Ways, type Arrival } from './ways.ts';

/** Metres beyond the announced place, within which a group is still looked for. */
const FURTHER = 20_000;

/** Whether the file's lengths and places are good enough to call a distance wrong. */
function isMeasured({ model }: Directory, ends: Design[], { path }: Arrival): boolean {
  const system = systemOf(model, ends[0]?.asset.values);
  return (
    ends.every(({ asset, identity }) => isWhole(identity) && !asset.values['isMileageUncertain']) &&
    path.every(({ element }) => !model.topology.element(element)?.isDrawn(system))
  );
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

/** For a group that is in the file, and not where it is announced. */
function seekFurther(directory: Directory, anchor: Anchor, announced: Announcement, targets: Design[]): Sighting {
  const { model } = directory;
  const [metres, start] = [announced.metres ?? 0, sentenceOn(announced, anchor)];
  const ways = new Ways(model, anchor.departures, metres + announced.accuracy, metres + FURTHER);
  const ahead = nearest(ways, targets, metres);
  if (ahead) {
    const { target, arrival } = ahead;
    if (isWithin(arrival, announced)) return { ...ahead, path: arrival.path };
    const off = `${metresText(Math.abs(arrival.metres - metres))} ${arrival.metres > metres ? 'further' : 'nearer'}`;
    const message = `${start}. In the design it is at ${metresText(arrival.metres)}: ${off}, where Q_LOCACC allows ${announced.accuracy} m.`;
    const severity = errorIf(ways.isComplete && isMeasured(directory, [anchor.design, target], arrival));
    return {
      ...ahead,
      path: arrival.path,
      difference: distanceDifference(severity, announced, arrival.metres, message),
    };
  }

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
    : `${start}. The distance is not compared, as the file does not give the way there.`;
  const severity = canTell ? errorIf(isSure && !ways.edgeWithin(metres)) : 'info';
  return { target: targets[0], path, difference: distanceDifference(severity, announced, null, message) };
}

/** Looks along the track for the group that a telegram announces. */
export function seek(directory: Directory, anchor: Anchor, announced: Announcement): Sighting {
  const known = directory.knownAs(announced.identity);
  if (known.length === 0) return seekUnknown(directory, anchor, announced);
  const targets = known.filter(({ point }) => point !== null);
  if (targets.length === 0 || anchor.departures.length === 0) {
    const lost = targets.length === 0 ? announced.name : anchor.design.label;
    const message = `${sentenceOn(announced, anchor)}. The distance is not compared, as the file gives ${lost} no place.`;
    return { target: known[0], path: [], difference: distanceDifference('info', announced, null, message) };
  }
  const metres = announced.metres ?? 0;
  const found = nearest(
    new Ways(directory.model, anchor.departures, metres + announced.accuracy + SLACK),
    targets,
    metres,
  );
  if (found && isWithin(found.arrival, announced)) return { ...found, path: found.arrival.path };
  return seekFurther(directory, anchor, announced, targets);
}
