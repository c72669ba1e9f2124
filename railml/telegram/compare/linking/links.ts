import type { Heading } from '../../../position/types.ts';
import { opposite } from '../../../position/walk.ts';
import { PACKET } from '../../decode/packets.ts';
import type { Variable } from '../../decode/variables.ts';
import { DIRECTION, groupsNamedIn, groupText, metresIn, UNKNOWN_GROUP, type Packet } from '../../telegram.ts';
import { comparisonsWith, type Announced } from './announced.ts';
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

function unknownFacing(variable: Variable, { label }: Design): Difference {
  const message = `${variable} is not compared, as the railML does not tell which way ${label} faces.`;
  return { topic, severity: 'info', variable, telegram: null, design: null, message };
}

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

/** What the link says of the group at its end, against what the design says. */
function compareTarget({ model }: Directory, ledger: Ledger, sent: Sent, announced: Announced): Difference[] {
  const comparisons = comparisonsWith(model, announced);
  const stated = comparisons.filter(({ design }) => design !== null);
  for (const { variable } of stated) if (variable !== 'Q_LINK') ledger.noteCompared(sent, variable);
  const isKnown = isWhole(announced.target.identity);
  const differences = stated
    .filter(({ design, telegram }) => design !== telegram)
    .map((each): Difference => ({ ...each, topic, severity: isKnown ? each.severity : 'warning' }));
  if (!announced.arrival || stated.some(({ variable }) => variable === 'Q_LINKORIENTATION')) return differences;
  return [...differences, unknownFacing('Q_LINKORIENTATION', announced.target)];
}

/**
 * Each link counts from the group before. Where that is not found, the distances add up from the last that was.
 * Returns the heading with which a train sets out to the first group, if that is found.
 */
function compareLinks(
  directory: Directory,
  ledger: Ledger,
  sent: Sent,
  packet: Packet,
  start: Anchor,
): Heading | undefined {
  const { header } = sent.telegram;
  let [anchor, metres] = [start, 0];
  let leaving: Heading | undefined;
  for (const { values, ...identity } of groupsNamedIn(packet, header)) {
    const [name, subject] = [
      groupText(identity, header),
      `${packet.values.Q_DIR} ${identity.NID_C}/${identity.NID_BG}`,
    ];
    metres += metresIn(packet, values.D_LINK);
    if (identity.NID_BG === UNKNOWN_GROUP) ledger.add(sent, { ...REPOSITIONING, subject });
    if (identity.NID_BG === UNKNOWN_GROUP || Number.isNaN(metres)) break;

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
    leaving ??= arrival?.leaving;
    if (next) [anchor, metres] = [next, 0];
  }
  return leaving;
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

/** What a packet's links say of the way in which its group faces. */
interface Facing {
  sent: Sent;
  direction: number;
  nominal: Heading;
}

function compareTelegram(directory: Directory, ledger: Ledger, sent: Sent): Facing[] {
  const infills = new Map<number, Anchor | undefined>();
  return sent.telegram.packets.flatMap((packet) => {
    if (packet.number !== PACKET.linking && packet.number !== PACKET.infill) return [];
    const { Q_DIR: direction = DIRECTION.both } = packet.values;
    const sender = senderAsAnchor(directory, ledger.design, direction);
    if (packet.number === PACKET.infill) {
      infills.set(direction, infillAnchor(directory, ledger, sent, packet, sender));
      return [];
    }
    const infill = [...infills.keys()].findLast(
      (each) => each === direction || [each, direction].includes(DIRECTION.both),
    );
    const anchor = infill === undefined ? sender : infills.get(infill);
    const leaving = anchor && compareLinks(directory, ledger, sent, packet, anchor);
    if (!leaving || anchor !== sender) return [];
    return { sent, direction, nominal: direction === DIRECTION.reverse ? opposite(leaving) : leaving };
  });
}

/** Whichever way a group faces, what lies ahead in one direction does not in the other. */
function compareFacings({ model }: Directory, ledger: Ledger, facings: Facing[]): void {
  const isKnown = orientationOf(model, ledger.design) !== null;
  const oneWay = facings.filter(({ direction }) => direction < DIRECTION.both);
  for (const { sent, direction, nominal } of facings) {
    const warn = (message: string): void =>
      ledger.add(sent, { topic, severity: 'warning', variable: 'Q_DIR', telegram: direction, design: null, message });
    if (direction === DIRECTION.both) warn('Its linking is for both directions, and the groups lie ahead in only one.');
    else if (isKnown) continue;
    else if (nominal !== oneWay[0]?.nominal)
      warn('The group’s links contradict each other in which direction is nominal, so one of them leads backwards.');
    else if (direction === oneWay[0].direction) ledger.add(sent, unknownFacing('Q_DIR', ledger.design));
  }
}

export function compareLinking(directory: Directory, ledger: Ledger, message: Sent[]): void {
  compareFacings(
    directory,
    ledger,
    message.flatMap((sent) => compareTelegram(directory, ledger, sent)),
  );
}
