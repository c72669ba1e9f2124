import { opposite } from '../../../position/walk.ts';
import { PACKET } from '../../decode/packets.ts';
import {
  DIRECTION,
  groupsNamedIn,
  groupText,
  metresIn,
  UNKNOWN_GROUP,
  type Fields,
  type Packet,
} from '../../telegram.ts';
import { comparisonsWith } from './announced.ts';
import { isWhole, orientationOf, type Design } from '../design.ts';
import type { Directory, Sent } from '../directory.ts';
import type { Difference, Ledger } from '../ledger.ts';
import { seek } from './seek.ts';
import type { Anchor, Sighting } from './sighting.ts';

const topic = 'linking';

const REPOSITIONING: Difference = {
  ...{ topic, severity: 'info', variable: 'NID_BG', telegram: UNKNOWN_GROUP, design: null },
  message: 'It announces a group without naming it, for repositioning. From there on, its links are not compared.',
};

/** Where a train is that passes the sending group in a packet's direction. */
function senderAsAnchor({ model }: Directory, design: Design, direction: number): Anchor {
  const [{ point }, orientation] = [design, orientationOf(model, design)];
  const nominal = direction < DIRECTION.both ? orientation?.heading : undefined;
  const headings = nominal ? [direction === DIRECTION.nominal ? nominal : opposite(nominal)] : ([1, -1] as const);
  const departures = point ? headings.map((heading) => ({ ...point, heading })) : [];
  return { design, departures, isHeadingSure: !nominal || orientation?.isSure === true };
}

function anchorAt({ target, arrival }: Sighting, { isHeadingSure }: Anchor): Anchor | undefined {
  return target && arrival && { design: target, departures: [arrival], isHeadingSure };
}

/** Where the link leads, and what it says of the group there. */
function differencesOf(
  { model }: Directory,
  sighting: Sighting,
  name: string,
  values: Fields['values'],
): Omit<Difference, 'topic'>[] {
  const { target, arrival, difference } = sighting;
  const stated = target ? comparisonsWith(model, { target, name, arrival, values }) : [];
  const isKnown = target !== undefined && isWhole(target.identity);
  const differing = stated
    .filter(({ design, telegram }) => design !== null && design !== telegram)
    .map((each) => (isKnown ? each : { ...each, severity: 'warning' as const }));
  return difference ? [difference, ...differing] : differing;
}

/** Each link counts from the group before. Where that is not found, the distances add up from the last that was. */
function compareLinks(directory: Directory, ledger: Ledger, sent: Sent, packet: Packet, start: Anchor): void {
  const { header } = sent.telegram;
  let [anchor, metres] = [start, 0];
  for (const { values, ...identity } of groupsNamedIn(packet, header)) {
    const [name, subject] = [
      groupText(identity, header),
      `${packet.values.Q_DIR} ${identity.NID_C}/${identity.NID_BG}`,
    ];
    metres += metresIn(packet, values.D_LINK);
    if (Number.isNaN(metres)) return;
    if (identity.NID_BG === UNKNOWN_GROUP) return ledger.add(sent, { ...REPOSITIONING, subject });

    const sighting = seek(directory, anchor, { identity, name, metres, accuracy: values.Q_LOCACC ?? 0 });
    const differences = differencesOf(directory, sighting, name, values);
    for (const each of differences) ledger.add(sent, { ...each, topic, subject });
    if (sighting.difference?.severity !== 'info') ledger.noteCompared(sent, `the link to ${name}`);
    const next = anchorAt(sighting, anchor);
    ledger.links.push({
      ...{ label: name, metres, path: sighting.path },
      origin: anchor.design.asset.key,
      target: next?.design.asset.key ?? null,
      isWrong: differences.some(({ severity }) => severity !== 'info'),
    });
    if (next) [anchor, metres] = [next, 0];
  }
}

/** The group from which the packets after an infill reference measure. */
function infillAnchor(
  directory: Directory,
  ledger: Ledger,
  sent: Sent,
  packet: Packet,
  start: Anchor,
): Anchor | undefined {
  const { header } = sent.telegram;
  const [identity = header] = groupsNamedIn(packet, header);
  const name = groupText(identity, header);
  const sighting = seek(directory, start, { identity, name: `${name} for infill`, metres: null, accuracy: 0 });
  const { difference } = sighting;
  if (difference) ledger.add(sent, { ...difference, topic, telegram: identity.NID_BG, subject: 'infill' });
  if (difference?.severity !== 'info') ledger.noteCompared(sent, `the infill reference ${name}`);
  return anchorAt(sighting, start);
}

export function compareLinking(directory: Directory, ledger: Ledger, sent: Sent): void {
  const infills = new Map<number, Anchor | undefined>();
  for (const packet of sent.telegram.packets) {
    if (packet.number !== PACKET.linking && packet.number !== PACKET.infill) continue;
    const { Q_DIR: direction = DIRECTION.both } = packet.values;
    const sender = senderAsAnchor(directory, ledger.design, direction);
    if (packet.number === PACKET.infill) infills.set(direction, infillAnchor(directory, ledger, sent, packet, sender));
    else {
      const infill = [direction, DIRECTION.both].find((each) => infills.has(each));
      const anchor = infill === undefined ? sender : infills.get(infill);
      if (anchor) compareLinks(directory, ledger, sent, packet, anchor);
    }
  }
}
