import { least } from 'd3-array';
import { metres as metresText } from '../../catalogue/display.ts';
import { round } from '../../catalogue/values.ts';
import type { Severity } from '../../checks/finding.ts';
import { systemOf } from '../../position/lines.ts';
import { opposite, SLACK } from '../../position/walk.ts';
import type { Identity } from '../telegram.ts';
import { isEurobaliseDesign, isWhole, type Design } from './design.ts';
import type { Directory } from './directory.ts';
import { errorIf, type Difference } from './ledger.ts';
import { Ways, type Arrival, type Departure, type Run } from './ways.ts';

// Looks along the track for the group that a telegram announces.

/** The last group whose place is known. */
export interface Anchor {
  design: Design;
  /** Both ways, where it is not known which is meant. None, where the group has no place. */
  departures: Departure[];
  isHeadingSure: boolean;
}

export interface Announcement {
  identity: Identity;
  /** What the sentences call it. */
  name: string;
  /** From the anchor. Null where only the group is named. */
  metres: number | null;
  accuracy: number;
}

export interface Sighting {
  /** The group, if it is in the file, and how a train gets there, if it can. */
  target?: Design;
  arrival?: Arrival;
  /** The way to draw. */
  path: Run[];
  difference?: Omit<Difference, 'topic'>;
}

/** Metres beyond the announced place, within which a group is still looked for. */
const FURTHER = 20_000;
/** Metres beyond it, within which a group without an identity may be the one that is meant. */
const NEARBY = 2000;

function nearest(ways: Ways, designs: Design[], metres: number): { target: Design; arrival: Arrival } | undefined {
  const reached = designs.flatMap((target) => {
    const arrival = target.point && ways.to(target.point, metres);
    return arrival ? { target, arrival } : [];
  });
  return least(reached, ({ arrival }) => Math.abs(arrival.metres - metres));
}

function isWithin(arrival: Arrival, { metres, accuracy }: Announcement): boolean {
  return metres === null || Math.abs(arrival.metres - metres) <= accuracy + SLACK / 2;
}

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

function sentenceOn({ name, metres }: Announcement, { design }: Anchor): string {
  return metres === null
    ? `It refers to ${name}`
    : `It announces ${name} at ${metresText(metres)} from ${design.label}`;
}

function wayTowards(ways: Ways, metres: number | null): Run[] {
  return metres === null ? [] : ((ways.after(metres) ?? ways.edgeWithin(metres))?.path ?? []);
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

/** Whether a group without an identity could be a Eurobalise group. Where the sender has one, the others say so. */
function mayBeAnnounced(directory: Directory, design: Design, sender: Design): boolean {
  if (isWhole(design.identity) || directory.sentBy(design).length > 0) return false;
  return isEurobaliseDesign(design) || !isWhole(sender.identity);
}

/** For an identity that no group in the file is known by. */
function seekUnknown(directory: Directory, anchor: Anchor, announced: Announcement): Sighting {
  const { model } = directory;
  const [metres, start] = [announced.metres ?? 0, sentenceOn(announced, anchor)];
  const ways = new Ways(model, anchor.departures, metres + announced.accuracy, metres + NEARBY);
  const sited = ways.elements.flatMap((element) => model.balisesOn(element));
  const designs = directory
    .designsOf(sited.flatMap(({ key, group }) => model.asset(group ?? key) ?? []))
    .filter(({ asset }) => asset.key !== anchor.design.asset.key);
  const path = wayTowards(ways, announced.metres);
  const about = { variable: 'NID_BG', telegram: announced.identity.NID_BG, design: null } as const;
  const note = (why: string): Sighting['difference'] => ({ ...about, severity: 'info', message: `${start}. ${why}` });

  const nameless = nearest(
    ways,
    designs.filter((design) => mayBeAnnounced(directory, design, anchor.design)),
    metres,
  );
  if (nameless && announced.metres !== null && isWithin(nameless.arrival, announced)) {
    const difference = note(`${nameless.target.label} lies there, and the file does not give its identity.`);
    return { arrival: nameless.arrival, target: nameless.target, path: nameless.arrival.path, difference };
  }
  if (nameless) {
    const where = `${nameless.target.label} is at ${metresText(nameless.arrival.metres)}`;
    return { path, difference: note(`That is not compared, as the file does not say which group that is. ${where}.`) };
  }
  const edge = ways.edgeWithin(announced.metres === null ? NEARBY : metres + announced.accuracy);
  if (edge && (announced.metres === null || !ways.after(metres + announced.accuracy)))
    return { path, difference: note('That is not compared, as it lies beyond the edge of the file.') };
  if (!isWhole(anchor.design.identity))
    return { path, difference: note('That is not compared, as the file does not say which group that is.') };

  const other = announced.metres === null ? undefined : nearest(ways, designs, metres);
  const there = other && isWithin(other.arrival, announced) ? other.target : undefined;
  const remark = there ? ` ${there.label} lies there.` : edge ? ' One route leaves the file before that.' : '';
  const isSure = anchor.departures.length === 1 && anchor.isHeadingSure && ways.isComplete && !edge;
  const message = `${start}, and the file has no such group.${remark}`;
  return { path, difference: { ...about, design: there?.identity.NID_BG ?? null, severity: errorIf(isSure), message } };
}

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
