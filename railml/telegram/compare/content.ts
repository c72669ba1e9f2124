import { range } from 'd3-array';
import { inWords } from '../../catalogue/display.ts';
import { itemsOf, numberOf } from '../../catalogue/values.ts';
import { PACKET, packetName } from '../decode/packets.ts';
import { majorOf } from '../decode/variables.ts';
import { DIRECTION, isWellFramed, type Packet } from '../telegram.ts';
import { orientationOf, risingAt } from './design.ts';
import type { Directory, Sent } from './directory.ts';
import { EXPECTED_PACKETS, NO_PACKETS, type Expected } from './functions.ts';
import { errorIf, isFixed, type Difference, type Ledger } from './ledger.ts';

// The packets that the design implies. Any balise of a group may send one, so it is missing only once all are read.

const topic = 'content';
const COVER = 'isEurobaliseGroup.virtualCoverageID';
const OTHER_SYSTEM = 'isEurobaliseGroup.usesPackage44';
const FUNCTIONS = 'functionalType';

/** A function of the group, with the Q_DIR that it serves if that is known. */
interface Purpose {
  name: string;
  direction: number | null;
}

function packetsIn(message: Sent[]): Packet[] {
  return message.flatMap(({ telegram }) => telegram.packets);
}

function isComplete({ design }: Ledger, message: Sent[]): boolean {
  const headers = message.flatMap(({ telegram }) => (isWellFramed(telegram) ? telegram.header : []));
  const size = design.size ?? Math.max(1, ...headers.map(({ N_TOTAL }) => N_TOTAL + 1));
  return size <= headers.length && range(size).every((position) => headers.some(({ N_PIG }) => N_PIG === position));
}

/** Why a packet that a field implies may be absent all the same. Empty if it may not. */
function excuseFor(ledger: Ledger, message: Sent[], field: string | undefined): string {
  if (!isComplete(ledger, message)) return ' Not every balise of the group has been read yet.';
  const couldBeFed = message.filter((sent) => !isFixed(sent));
  const isDefault = packetsIn(couldBeFed).some(({ number }) => number === PACKET.defaultInformation);
  return isDefault && field === FUNCTIONS ? ' A balise sends default information, as it does without its LEU.' : '';
}

/** Notes the comparison if the packet is there, and otherwise says that it is not, once that can be said. */
function expectPacket(
  ledger: Ledger,
  message: Sent[],
  isIt: (packet: Packet) => boolean,
  missing: Omit<Difference, 'topic' | 'severity'> & { subject: string },
): void {
  const senders = message.filter(({ telegram }) => telegram.packets.some(isIt));
  for (const sent of senders)
    ledger.noteCompared(
      sent,
      missing.variable === 'NID_PACKET' ? `the presence of packet ${missing.design}` : missing.variable,
    );
  if (senders.length > 0) return;
  const excuse = excuseFor(ledger, message, missing.field);
  const severity = excuse ? 'info' : 'warning';
  ledger.addForGroup(message, { ...missing, topic, severity, message: missing.message + excuse });
}

function isCoverMarker({ values }: Packet): boolean {
  return values.NID_VBCMK !== undefined;
}

function isCoveredVirtually({ design: { asset } }: Ledger): boolean {
  return asset.values[COVER] !== undefined || ['virtual', 'both'].includes(String(asset.values['coverage']));
}

function compareCover(ledger: Ledger, message: Sent[]): void {
  const { values } = ledger.design.asset;
  const design = numberOf(values[COVER]);
  const about = { topic, variable: 'NID_VBCMK', design, field: COVER } as const;
  for (const sent of message)
    for (const { number, values: raw } of sent.telegram.packets.filter(isCoverMarker)) {
      const telegram = raw.NID_VBCMK ?? null;
      const start = `The marker of its virtual cover is ${telegram}, and`;
      // railML names only packet 0.
      const severity = errorIf(number === PACKET.coverMarker);
      ledger.compare(sent, { ...about, severity, telegram, message: `${start} the design has ${design}.` });
      if (isCoveredVirtually(ledger) || values['coverage'] === undefined) continue;
      const text = `${start} the group’s coverage is ${String(values['coverage'])} in the design.`;
      ledger.add(sent, { ...about, severity: 'warning', telegram, field: 'coverage', message: text });
    }
  if (!isCoveredVirtually(ledger)) return;
  const isOld = message.every(({ telegram }) => majorOf(telegram.header.M_VERSION) === 1);
  const packet = isOld ? PACKET.coverMarkerInVersion1 : PACKET.coverMarker;
  const text = `The group is covered virtually, and no telegram has the marker, packet ${packet}.`;
  expectPacket(ledger, message, isCoverMarker, {
    ...about,
    telegram: null,
    subject: 'the cover marker',
    message: text,
  });
}

function compareOtherSystem(ledger: Ledger, message: Sent[]): void {
  const design = numberOf(ledger.design.asset.values[OTHER_SYSTEM]);
  if (design === null) return;
  const users = [...new Set(packetsIn(message).flatMap(({ values }) => values.NID_XUSER ?? []))];
  const found = users.length > 0 ? `packet 44 is sent only for ${users.join(' and ')}` : 'no telegram has packet 44';
  expectPacket(ledger, message, ({ values }) => values.NID_XUSER === design, {
    ...{ variable: 'NID_XUSER', telegram: users[0] ?? null, design, subject: 'NID_XUSER', field: OTHER_SYSTEM },
    message: `The design has NID_XUSER ${design}, and ${found}.`,
  });
}

/** A function's direction is that of the mileage, and a packet's is that of the group. */
function purposesOf({ model }: Directory, { design }: Ledger): Purpose[] {
  const [heading, rising] = [orientationOf(model, design)?.heading, risingAt(model, design)];
  const byPlaces = heading && rising ? (heading === rising ? 'nominal' : 'reverse') : undefined;
  const own = byPlaces ?? design.asset.values['mileageDirection'];
  return itemsOf(design.asset.values[FUNCTIONS]).map((item) => {
    const [name = '', served] = item.split('@');
    const isKnown = [own, served].every((each) => each === 'nominal' || each === 'reverse');
    return { name, direction: isKnown ? DIRECTION[served === own ? 'nominal' : 'reverse'] : null };
  });
}

function serves({ values: { Q_DIR = DIRECTION.both } }: Packet, direction: number | null): boolean {
  return direction === null || Q_DIR === DIRECTION.both || Q_DIR === direction;
}

function expectFunction(ledger: Ledger, message: Sent[], { name, direction }: Purpose, expected: Expected): void {
  const { packet: number, detail, fits } = expected;
  const way = direction === null ? '' : ` for the ${direction === DIRECTION.nominal ? 'nominal' : 'reverse'} direction`;
  const what = `packet ${number} (${detail ?? packetName(number).toLowerCase()})${way}`;
  const isIt = (packet: Packet): boolean =>
    packet.number === number && serves(packet, direction) && (fits?.(packet) ?? true);
  expectPacket(ledger, message, isIt, {
    ...{ variable: 'NID_PACKET', telegram: null, design: number, subject: what, field: FUNCTIONS },
    message: `The group’s function "${inWords(name)}" implies ${what}, and no telegram has that.`,
  });
}

function expectNothing(ledger: Ledger, message: Sent[], purposes: Purpose[]): void {
  const silent = purposes.filter(({ name }) => name === NO_PACKETS);
  const others = purposes.filter(({ name }) => name !== NO_PACKETS);
  if (silent.length === 0) return;
  const isAmong = (packet: Packet, all: Purpose[]): boolean => all.some(({ direction }) => serves(packet, direction));
  const isImplied = (packet: Packet): boolean =>
    packet.number === PACKET.end ||
    isAmong(packet, others) ||
    (isCoverMarker(packet) && isCoveredVirtually(ledger)) ||
    packet.values.NID_XUSER === (numberOf(ledger.design.asset.values[OTHER_SYSTEM]) ?? -1);
  for (const sent of message) {
    ledger.noteCompared(sent, 'that it has no packets');
    const numbers = sent.telegram.packets.flatMap((each) =>
      isAmong(each, silent) && !isImplied(each) ? each.number : [],
    );
    for (const telegram of new Set(numbers))
      ledger.add(sent, {
        ...{ topic, severity: 'warning', variable: 'NID_PACKET', telegram, design: null, field: FUNCTIONS },
        message: `The group is for odometry only, yet it has packet ${telegram} (${packetName(telegram).toLowerCase()}).`,
      });
  }
}

export function compareContent(directory: Directory, ledger: Ledger, message: Sent[]): void {
  compareCover(ledger, message);
  compareOtherSystem(ledger, message);
  const purposes = purposesOf(directory, ledger);
  for (const purpose of purposes)
    for (const expected of EXPECTED_PACKETS.get(purpose.name) ?? []) expectFunction(ledger, message, purpose, expected);
  expectNothing(ledger, message, purposes);
}
