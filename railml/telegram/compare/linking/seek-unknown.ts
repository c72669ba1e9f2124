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

/** Whether a group without an identity may be meant, wherever it lies. Beside a sender with one, a lone balise is seldom ETCS. */
function isLikely(design: Design, sender: Design): boolean {
  return design.asset.kind === 'balise-groups' || isEurobaliseDesign(design) || !isWhole(sender.identity);
}

/** For an identity that no group in the railML is known by. */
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

  const nameless = designs.filter((design) => !isWhole(design.identity) && directory.sentBy(design).length === 0);
  const closest = nearest(ways, nameless, metres);
  if (closest && announced.metres !== null && isWithin(closest.arrival, announced)) {
    const difference = note(`${closest.target.label} lies there, and the railML does not give its identity.`);
    return { ...closest, path: closest.arrival.path, difference };
  }
  const likely = nearest(
    ways,
    nameless.filter((design) => isLikely(design, anchor.design)),
    metres,
  );
  if (likely) {
    const where = `${likely.target.label} is at ${metresText(likely.arrival.metres)}`;
    return {
      path,
      difference: note(`That is not compared, as the railML does not say which group that is. ${where}.`),
    };
  }
  const edge = ways.edgeWithin(announced.metres === null ? NEARBY : metres + announced.accuracy);
  if (edge && (announced.metres === null || !ways.after(metres + announced.accuracy)))
    return { path, difference: note('That is not compared, as it lies beyond the edge of the railML.') };
  if (!isWhole(anchor.design.identity))
    return { path, difference: note('That is not compared, as the railML does not say which group that is.') };

  const other = announced.metres === null ? undefined : nearest(ways, designs, metres);
  const there = other && isWithin(other.arrival, announced) ? other.target : undefined;
  const remark = there ? ` ${there.label} lies there.` : edge ? ' One route leaves the railML before that.' : '';
  const isSure = anchor.departures.length === 1 && anchor.isHeadingSure && ways.isComplete && !edge;
  const message = `${start}, and the railML has no such group.${remark}`;
  const variable = there?.identity.NID_BG === announced.identity.NID_BG ? 'NID_C' : 'NID_BG';
  const [telegram, design = null] = [announced.identity[variable], there?.identity[variable]];
  return { path, difference: { variable, telegram, design, severity: errorIf(isSure), message } };
}
