import { greatest } from 'd3-array';
import { textOf } from '../../catalogue/values.ts';
import type { Asset } from '../../model.ts';
import type { Bits } from '../bits.ts';
import { PACKET } from '../decode/packets.ts';
import { decodeReading } from '../held.ts';
import { attempt, type Found } from '../read/found.ts';
import { readHex } from '../read/reading.ts';
import { headerVariables, type Raw, type Telegram } from '../telegram.ts';
import type { Sent } from './directory.ts';
import { errorIf, isControlled, isFixed, type Difference, type Ledger } from './ledger.ts';

// The same user bits can be shaped in hundreds of ways, so it is those that are compared.

const topic = 'read-back';

/** The telegram that a railML 2 balise states. */
export function statedTelegram(balise: Asset): Found | undefined {
  const hex = textOf(balise.values['staticTelegram'])?.trim();
  return hex && /^[\da-f]+$/i.test(hex) ? attempt(null, () => readHex(hex)) : undefined;
}

/** Every variable, with the packet that it is in. */
function variablesOf({ header, packets }: Telegram): [...Raw, place: string][] {
  return [
    ...headerVariables(header).map((raw): [...Raw, string] => [...raw, 'the header']),
    ...packets.flatMap(({ number, variables }) =>
      variables.map((raw): [...Raw, string] => [...raw, `packet ${number}`]),
    ),
  ];
}

/** How many bits two telegrams start with alike. */
function sharedStart(a: Bits, b: Bits): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

/** `name` is what the other telegram is called. */
function firstDifference(own: Telegram, other: Telegram, name: string): Omit<Difference, 'topic' | 'severity'> {
  const [ours, theirs] = [variablesOf(own), variablesOf(other)];
  // A packet's length only follows from what differs in it.
  const at = ours.findIndex(([variable, value], index) => variable !== 'L_PACKET' && value !== theirs[index]?.[1]);
  const [[variable, telegram, place] = [], [otherVariable, design] = []] = [ours[at], theirs[at]];
  const start = `Its user bits are not those of ${name}`;
  if (variable && variable === otherVariable && telegram !== undefined && design !== undefined) {
    const first =
      variable === 'NID_PACKET'
        ? `It has packet ${telegram} where that has packet ${design}`
        : `In ${place} it has ${variable} ${telegram}, where that has ${design}`;
    return { variable, telegram, design, message: `${start}. ${first}.` };
  }
  const packet = own.packets.find(({ bits }, index) => bits !== other.packets[index]?.bits)?.number ?? null;
  const bit = sharedStart(own.content, other.content);
  const where = packet === null ? `from bit ${bit + 1} on` : `first in packet ${packet}`;
  return { variable: 'NID_PACKET', telegram: packet, design: null, message: `${start}, ${where}.` };
}

function compareWithFiles(ledger: Ledger, sent: Sent, files: Telegram[]): void {
  const { telegram } = sent;
  if (files.length > 0) ledger.noteCompared(sent, 'the programming file');
  if (files.some(({ content }) => content === telegram.content)) return;
  const nearest = greatest(files, ({ content }) => sharedStart(telegram.content, content));
  if (!nearest) return;
  const name = files.length > 1 ? `any of the ${files.length} programming telegrams` : 'the programming file';
  const difference = firstDifference(telegram, nearest, name);
  const isDefault = telegram.packets.some(({ number }) => number === PACKET.defaultInformation);
  const canChange = isControlled(sent) || (isDefault && !isFixed(sent));
  const excuse = canChange ? ' A controlled balise sends what its LEU gives it.' : '';
  ledger.add(sent, { ...difference, topic, severity: errorIf(!canChange), message: difference.message + excuse });
}

/** Whether the attribute holds shaped or user bits is unconfirmed. */
function compareWithStated(ledger: Ledger, sent: Sent): void {
  const reading = sent.member && statedTelegram(sent.member.balise)?.reading;
  if (!reading) return;
  const stated = decodeReading(reading);
  ledger.noteCompared(sent, 'the telegram in the railML');
  if (stated.content === sent.telegram.content) return;
  const difference = firstDifference(sent.telegram, stated, 'the telegram in the railML');
  ledger.add(sent, { ...difference, topic, severity: 'warning', subject: 'stated', field: 'staticTelegram' });
}

/** Only an LEU makes one balise send several telegrams, and a reader is seldom run twice on one. */
function requireOnlyOne(ledger: Ledger, sent: Sent): void {
  const { slot, record, telegram } = sent;
  const isSuspect = (other: Sent): boolean =>
    other.telegram.content === telegram.content ? record.role === 'read-back' : !isControlled(sent);
  const other = ledger.sent.find(
    (each) => each !== sent && each.slot === slot && each.record.role === record.role && isSuspect(each),
  );
  if (!other) return;
  const how =
    other.telegram.content === telegram.content
      ? 'is the same'
      : 'differs, though the balise is not known to be controlled';
  const name = other.record.source || 'Another telegram';
  ledger.add(sent, {
    topic,
    severity: 'warning',
    variable: 'N_PIG',
    telegram: telegram.header.N_PIG,
    design: null,
    subject: 'several',
    message: `${name} was given for this balise too, and ${how}. If they are from two balises, one has the other’s telegram.`,
  });
}

export function compareCopies(ledger: Ledger, sent: Sent): void {
  requireOnlyOne(ledger, sent);
  compareWithStated(ledger, sent);
  if (sent.record.role !== 'read-back') return;
  const files = ledger.sent.filter(({ slot, record }) => slot === sent.slot && record.role === 'programming-file');
  compareWithFiles(
    ledger,
    sent,
    files.map(({ telegram }) => telegram),
  );
  if (!sent.isOfReplacedUnit) return;
  ledger.add(sent, {
    ...{ topic, severity: 'warning', variable: 'NID_BG', telegram: null, design: null, subject: 'replaced' },
    message: 'The unit has been recorded as replaced since this was kept. Read the new one.',
  });
}
