import { least } from 'd3-array';
import { metres as metresText } from '../../../catalogue/display.ts';
import { systemOf } from '../../../position/lines.ts';
import type { Run } from '../../../position/types.ts';
import { SLACK } from '../../../position/walk.ts';
import type { Identity } from '../../telegram.ts';
import type { Design } from '../design.ts';
import type { Directory } from '../directory.ts';
import type { Difference } from '../ledger.ts';
import type { Arrival, Departure, Ways } from './ways.ts';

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

export interface Reached {
  target: Design;
  arrival: Arrival;
}

export function nearest(ways: Ways, designs: Design[], metres: number): Reached | undefined {
  const reached = designs.flatMap((target) => {
    const arrival = target.point && ways.to(target.point, metres);
    return arrival ? { target, arrival } : [];
  });
  return least(reached, ({ arrival }) => Math.abs(arrival.metres - metres));
}

export function isWithin(arrival: Pick<Arrival, 'metres'>, { metres, accuracy }: Announcement): boolean {
  return metres === null || Math.abs(arrival.metres - metres) <= accuracy + SLACK / 2;
}

export function sentenceOn({ name, metres }: Announcement, { design }: Anchor): string {
  return metres === null
    ? `It refers to ${name}`
    : `It announces ${name} at ${metresText(metres)} from ${design.label}`;
}

export function wayTowards(ways: Ways, metres: number | null): Run[] {
  return metres === null ? [] : ((ways.after(metres) ?? ways.edgeWithin(metres))?.path ?? []);
}

/** Whether the lengths on a way seem to be those of a drawing. */
export function isEstimated({ model }: Directory, { design }: Anchor, path: Run[]): boolean {
  return path.some(({ element }) => model.topology.element(element)?.isDrawn(systemOf(model, design.asset.values)));
}
