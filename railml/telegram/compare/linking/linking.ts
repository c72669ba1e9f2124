import type { Heading } from '../../../position/types.ts';
import { opposite } from '../../../position/walk.ts';
import { PACKET } from '../../decode/packets.ts';
import { DIRECTION, groupsNamedIn, groupText, type Packet } from '../../telegram.ts';
import { orientationOf } from '../design.ts';
import type { Directory, Sent } from '../directory.ts';
import type { Ledger } from '../ledger.ts';
import { anchorAt, anchorFrom } from './anchors.ts';
import { unknownFacing } from './announced.ts';
import { compareLinks } from './links.ts';
import { seek } from './seek.ts';
import type { Anchor } from './sighting.ts';

// Where each linking packet of a group starts from, and whether their directions agree.

const topic = 'linking';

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
    const sender = anchorFrom(directory, ledger.design, direction);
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
