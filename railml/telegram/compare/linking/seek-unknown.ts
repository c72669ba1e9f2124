import { metres as metresText } from '../../../catalogue/display.ts';
import { isWhole, type Design } from '../design.ts';
import type { Directory } from '../directory.ts';
import { errorIf } from '../ledger.ts';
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

/** Metres beyond the announced place, within which a group without an identity may be the one that is meant. */
const NEARBY = 2000;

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

  const lyingThere = (candidates: Design[]): Reached | undefined => {
    const reached = announced.metres === null ? undefined : nearest(ways, candidates, metres);
    return reached && isWithin(reached.arrival, announced) ? reached : undefined;
  };

  const nameless = designs.filter((design) => !isWhole(design.identity) && directory.sentBy(design).length === 0);
  const meant = lyingThere(nameless);
  if (meant) {
    const difference = note(`${meant.target.label} lies there, and the railML does not give its identity.`);
    return { ...meant, path: meant.arrival.path, difference };
  }
  const end = announced.metres === null ? NEARBY : metres + announced.accuracy;
  const edge = ways.edgeWithin(end);
  if (edge && (announced.metres === null || !ways.after(end)))
    return { path, difference: note('That is not compared, as it lies beyond the edge of the railML.') };
  const closest = nearest(ways, nameless, metres);
  const isInDoubt = closest !== undefined && isEstimated(directory, anchor, closest.arrival.path);
  const hint =
    closest && !isInDoubt
      ? ` ${closest.target.label}, which has no identity, is at ${metresText(closest.arrival.metres)}.`
      : '';
  if (!isWhole(anchor.design.identity) || isInDoubt || (closest && announced.metres === null))
    return { path, difference: note(`That is not compared, as the railML does not say which group that is.${hint}`) };

  // Whichever group is meant, the design has none at that place that could be it.
  const there = lyingThere(designs)?.target;
  const remark = there ? ` ${there.label} lies there.` : edge ? ' One route leaves the railML before that.' : hint;
  const isSure = anchor.departures.length === 1 && anchor.isHeadingSure && ways.isComplete && !edge;
  const message = `${start}, and the railML has no such group.${remark}`;
  const variable = there?.identity.NID_BG === announced.identity.NID_BG ? 'NID_C' : 'NID_BG';
  const [telegram, design = null] = [announced.identity[variable], there?.identity[variable]];
  const severity = errorIf(isSure && (there !== undefined || closest === undefined));
  return { path, difference: { variable, telegram, design, severity, message } };
}
