import { PACKET } from '../decode/packets.ts';
import { isRepetition } from '../decode/repetition.ts';
import { isWellFramed, type Header, type Packet } from '../telegram.ts';
import type { Sent } from './directory.ts';
import { errorIf, isControlled, type Ledger } from './ledger.ts';

// The telegrams of one group against each other. A `message` is all of them that have one role.

const topic = 'group';
/** M_MCOUNT 255 fits any other. 254 fits none, which is a fault of its telegram alone. */
const LEAST_SPECIAL_COUNTER = 254;
const [OF_NEXT, OF_PREVIOUS] = [1, 2];

/** Whether the design has already shown a telegram's variable to be wrong. */
function isKnownWrong(ledger: Ledger, sent: Sent, variable: keyof Header): boolean {
  const own = ledger.entries.filter(({ about, severity }) => about[0] === sent && severity !== 'info');
  return own.some((each) => each.topic === 'header' && each.variable === variable);
}

/** The balises of the others, of which none has a telegram that fits. */
function atOddsWith(sent: Sent, message: Sent[], fits: (other: Sent) => boolean): Sent[] {
  const others = message.filter(({ slot }) => slot !== sent.slot);
  const fitting = new Set(others.filter(fits).map(({ slot }) => slot));
  return others.filter(({ slot }) => !fitting.has(slot));
}

/** Reports those whose value is not that of most balises. Where no value has most, it reports all. */
function requireAlike(
  ledger: Ledger,
  message: Sent[],
  variable: keyof Header,
  isSure: (both: Sent[]) => boolean,
): void {
  const valueOf = ({ telegram }: Sent): number => telegram.header[variable];
  const judged = message.filter((sent) => !isKnownWrong(ledger, sent, variable));
  const countSlots = (all: Sent[]): number => new Set(all.map(({ slot }) => slot)).size;
  for (const sent of countSlots(judged) > 1 ? judged : []) {
    ledger.noteCompared(sent, 'the rest of its group');
    const odd = atOddsWith(sent, judged, (other) => valueOf(other) === valueOf(sent));
    const [other] = odd;
    if (!other || countSlots(odd) * 2 < countSlots(judged)) continue;
    ledger.add(sent, {
      ...{ topic, variable, telegram: valueOf(sent), design: valueOf(other) },
      severity: errorIf(isSure([sent, other])),
      message: `${variable} is ${valueOf(sent)}, and that of ${other.label} is ${valueOf(other)}. A group’s telegrams must agree in it.`,
    });
  }
}

function requireOwnPosition(ledger: Ledger, message: Sent[]): void {
  const judged = message.filter((sent) => !isKnownWrong(ledger, sent, 'N_PIG'));
  for (const sent of judged) {
    const telegram = sent.telegram.header.N_PIG;
    const twin = judged.find((other) => other.slot !== sent.slot && other.telegram.header.N_PIG === telegram);
    if (!twin) continue;
    const text = `N_PIG is ${telegram}, as is that of ${twin.label}.`;
    ledger.add(sent, { topic, severity: 'error', variable: 'N_PIG', telegram, design: null, message: text });
  }
}

function packetBits({ telegram }: Sent): string {
  return telegram.packets.map(({ bits }) => bits).join('');
}

function requirePartner(ledger: Ledger, message: Sent[], sent: Sent): void {
  const { N_PIG, M_DUP } = sent.telegram.header;
  if (M_DUP !== OF_NEXT && M_DUP !== OF_PREVIOUS) return;
  const [position, answer] = M_DUP === OF_NEXT ? [N_PIG + 1, OF_PREVIOUS] : [N_PIG - 1, OF_NEXT];
  const partners = message.filter((other) => other.slot !== sent.slot && other.telegram.header.N_PIG === position);
  const [partner] = partners;
  if (!partner || [sent, partner].some((each) => isKnownWrong(ledger, each, 'M_DUP'))) return;
  ledger.noteCompared(sent, 'its duplicate');
  const copy = { topic, variable: 'M_DUP', telegram: M_DUP, design: null } as const;
  if (partners.every(({ telegram }) => telegram.header.M_DUP !== answer)) {
    const text = `It is marked as a copy of ${partner.label}, whose M_DUP is ${partner.telegram.header.M_DUP} and not ${answer}.`;
    ledger.add(sent, { ...copy, severity: 'error', subject: 'partner', message: text });
  } else if (isWellFramed(sent.telegram) && partners.every((other) => packetBits(other) !== packetBits(sent))) {
    const severity = errorIf(![sent, partner].some(isControlled));
    const text = `It is marked as a copy of ${partner.label}, but their packets differ.`;
    ledger.add(sent, { ...copy, severity, subject: 'packets', message: text });
  }
}

/** Those that follow packet 136 are of another place. */
function ownPackets({ telegram: { packets } }: Sent): Packet[] {
  const end = packets.findIndex(({ number }) => number === PACKET.infill);
  return end < 0 ? packets : packets.slice(0, end);
}

/** Only a duplicate repeats its neighbour. Which packets may occur twice is unconfirmed. */
function requireNoRepetition(ledger: Ledger, message: Sent[], sent: Sent): void {
  const { N_PIG, M_DUP } = sent.telegram.header;
  const isCopied = ({ telegram: { header } }: Sent): boolean =>
    header.N_PIG === N_PIG - 1 && (M_DUP === OF_PREVIOUS || header.M_DUP === OF_NEXT);
  const earlier = message.filter(
    (other) => other.slot !== sent.slot && other.telegram.header.N_PIG < N_PIG && !isCopied(other),
  );
  for (const packet of ownPackets(sent)) {
    const other = earlier.find((each) => ownPackets(each).some((theirs) => isRepetition(packet, theirs)));
    if (!other) continue;
    const text = `${other.label} has packet ${packet.number} for that direction too, and a group sends it only once.`;
    ledger.add(sent, {
      topic,
      severity: 'warning',
      variable: 'NID_PACKET',
      telegram: packet.number,
      design: null,
      message: text,
    });
  }
}

export function compareWithinGroup(ledger: Ledger, message: Sent[]): void {
  for (const variable of ['NID_C', 'NID_BG', 'N_TOTAL'] as const) requireAlike(ledger, message, variable, () => true);
  // No clause was found for these two.
  for (const variable of ['M_VERSION', 'Q_LINK'] as const) requireAlike(ledger, message, variable, () => false);
  // Controlled balises may have been read at different aspects.
  const counting = message.filter(({ telegram }) => telegram.header.M_MCOUNT < LEAST_SPECIAL_COUNTER);
  requireAlike(ledger, counting, 'M_MCOUNT', (both) => !both.every(isControlled));
  requireOwnPosition(ledger, message);
  for (const sent of message) {
    requirePartner(ledger, message, sent);
    requireNoRepetition(ledger, message, sent);
  }
}
