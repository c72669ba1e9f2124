import type { Heading } from '../../../position/types.ts';
import {
  DIRECTION,
  groupsNamedIn,
  groupText,
  metresIn,
  UNKNOWN_GROUP,
  type Fields,
  type Identity,
  type Packet,
} from '../../telegram.ts';
import type { Directory, Sent } from '../directory.ts';
import type { Difference, Ledger } from '../ledger.ts';
import { anchorAt, anchorFrom } from './anchors.ts';
import { compareTarget } from './announced.ts';
import { seek } from './seek.ts';
import type { Anchor } from './sighting.ts';

// The entries of one linking packet.

const topic = 'linking';

const REPOSITIONING: Difference = {
  ...{ topic, severity: 'info', variable: 'NID_BG', telegram: UNKNOWN_GROUP, design: null },
  message:
    'It announces a group without naming it, for repositioning. The distances to it and from it are not compared.',
};

/** The way to this group is not known, but all else is compared, and the links after it count from it. */
function anchorAfterRepositioning(
  directory: Directory,
  ledger: Ledger,
  sent: Sent,
  link: Identity & Pick<Fields, 'values'>,
  subject: string,
): Anchor | undefined {
  const [[target], { values }] = [directory.knownAs(link), link];
  if (!target) return undefined;
  const announced = { target, name: groupText(link, sent.telegram.header), arrival: undefined, values };
  for (const each of compareTarget(directory, ledger, sent, announced)) ledger.add(sent, { ...each, subject });
  return anchorFrom(directory, target, values.Q_LINKORIENTATION === 1 ? DIRECTION.nominal : DIRECTION.reverse);
}

/**
 * Each link counts from the group before. Where that is not found, the distances add up from the last that was.
 * Returns the heading with which a train sets out to the first group, if that is found.
 */
export function compareLinks(
  directory: Directory,
  ledger: Ledger,
  sent: Sent,
  packet: Packet,
  start: Anchor,
): Heading | undefined {
  const { header } = sent.telegram;
  let anchor: Anchor | undefined = start;
  let metres = 0;
  let leaving: Heading | undefined;
  for (const { values, ...identity } of groupsNamedIn(packet, header)) {
    const [name, subject] = [
      groupText(identity, header),
      `${packet.values.Q_DIR} ${identity.NID_C}/${identity.NID_BG}`,
    ];
    metres += metresIn(packet, values.D_LINK);
    if (Number.isNaN(metres)) break;
    if (identity.NID_BG === UNKNOWN_GROUP) {
      ledger.add(sent, { ...REPOSITIONING, subject });
      anchor = undefined;
      continue;
    }
    if (!anchor) {
      [anchor, metres] = [anchorAfterRepositioning(directory, ledger, sent, { ...identity, values }, subject), 0];
      continue;
    }

    const sighting = seek(directory, anchor, { identity, name, metres, accuracy: values.Q_LOCACC ?? 0 });
    const { target, arrival, path, difference } = sighting;
    if (difference?.severity !== 'info') ledger.noteCompared(sent, `the distance to ${name}`);
    const differences = [
      ...(difference ? [difference] : []),
      ...(target ? compareTarget(directory, ledger, sent, { target, name, arrival, values }) : []),
    ];
    for (const each of differences) ledger.add(sent, { ...each, topic, subject });
    const next = anchorAt(sighting, anchor);
    ledger.links.push({
      ...{ label: name, metres, path },
      origin: anchor.design.asset.key,
      target: next?.design.asset.key ?? null,
      isWrong: differences.some(({ severity }) => severity !== 'info'),
    });
    if (anchor === start) leaving = arrival?.leaving;
    if (next) [anchor, metres] = [next, 0];
  }
  return leaving;
}
