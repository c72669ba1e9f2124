import { metres as metresText } from '../../../catalogue/display.ts';
import { isEurobaliseDesign, isWhole, type Design } from '../design.ts';
import type { Directory } from '../directory.ts';
import { errorIf } from '../ledger.ts';
import {
  isWithin,
  nearest,
  sentenceOn,
  wayTowards,
  type Anchor,
  type Announcement,
  type Sighting,
} from './sighting.ts';
import { Ways } from './ways.ts';

/** Metres beyond the announced place, within which a group without an identity may be the one that is meant. */
const NEARBY = 2000;

/** Whether a group without an identity could be a Eurobalise group. Where the sender has one, the others say so. */
function mayBeAnnounced(directory: Directory, design: Design, sender: Design): boolean {
  if (isWhole(design.identity) || directory.sentBy(design).length > 0) return false;
  return isEurobaliseDesign(design) || !isWhole(sender.identity);
}

/** For an identity that no group in the file is known by. */
export function seekUnknown(directory: Directory, anchor: Anchor, announced: Announcement): Sighting {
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
  const variable = there?.identity.NID_BG === announced.identity.NID_BG ? 'NID_C' : 'NID_BG';
  const [telegram, design = null] = [announced.identity[variable], there?.identity[variable]];
  return { path, difference: { variable, telegram, design, severity: errorIf(isSure), message } };
}
