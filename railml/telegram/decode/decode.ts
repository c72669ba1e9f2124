import { range } from 'd3-array';
import type { Bits } from '../bits.ts';
import { HEADER, type Fault, type Fields, type Header, type Packet, type Raw, type Telegram } from '../telegram.ts';
import { faultsOfContent, whyNotEtcs } from './faults.ts';
import { isLayoutUnconfirmed, layoutOf, type Step } from './layouts.ts';
import { PACKET } from './packets.ts';
import { definitionOf, majorOf, type Variable } from './variables.ts';

const HEADER_BITS = 50;
/** NID_PACKET, Q_DIR and L_PACKET. */
const FRAME_BITS = 23;
const NUMBER_BITS = 8;
const COVER_MARKER_BITS = 14;

/** Reads variables from the left. Past the end it gives 0 and counts on, which tells how long a layout is. */
class Cursor {
  at = 0;
  readonly variables: Raw[] = [];
  readonly #bits: Bits;
  readonly #version: number;

  constructor(bits: Bits, version: number) {
    [this.#bits, this.#version] = [bits, version];
  }

  read(variable: Variable): number {
    const width = definitionOf(variable, this.#version).bits;
    const bits = this.#bits.slice(this.at, this.at + width).padEnd(width, '0');
    const value = parseInt(bits, 2);
    this.at += width;
    this.variables.push([variable, variable === 'NID_RADIO' ? BigInt(`0b${bits}`).toString() : value]);
    return value;
  }

  /** Adds what the steps read to `fields`. */
  follow(steps: Step[], fields: Fields = { values: {}, entries: [] }): Fields {
    for (const step of steps) {
      if (typeof step === 'string') fields.values[step] = this.read(step);
      else if (step.type === 'rest') this.at = Math.max(this.at, this.#bits.length);
      else if (step.type === 'when') {
        if (step.values.includes(fields.values[step.variable] ?? -1)) this.follow(step.steps, fields);
      } else {
        if (step.hasFirst) fields.entries.push(this.follow(step.steps));
        this.follow(['N_ITER'], fields);
        fields.entries.push(...range(fields.values.N_ITER ?? 0).map(() => this.follow(step.steps)));
      }
    }
    return fields;
  }
}

function framing(variable: Variable, value: number | null, message: string): Fault {
  return { type: 'framing', variable, value, message };
}

/** Null if the layout does not use up exactly these bits. Without a layout, only the frame is read. */
function packetOf(number: number, bits: Bits, version: number, layout?: Step[]): Packet | null {
  const cursor = new Cursor(bits, version);
  const isFramed = number !== PACKET.coverMarker && number !== PACKET.end;
  const frame: Step[] = isFramed ? ['NID_PACKET', 'Q_DIR', 'L_PACKET'] : ['NID_PACKET'];
  const fields = cursor.follow([...frame, ...(layout ?? [])]);
  if (layout && cursor.at !== bits.length) return null;
  return { number, ...fields, variables: cursor.variables, isDecoded: layout !== undefined, bits };
}

/** The packet that `rest` starts with, or the fault that ends the reading, or a packet that is in doubt. */
function nextPacket(rest: Bits, version: number, isFirst: boolean): { packet?: Packet | null; fault?: Fault } {
  if (rest.length < NUMBER_BITS) return { fault: framing('NID_PACKET', null, 'It does not end with packet 255.') };
  const { values } = new Cursor(rest, version).follow(['NID_PACKET', 'Q_DIR', 'L_PACKET']);
  const { NID_PACKET: number = 0, L_PACKET: length = 0 } = values;
  const layout = layoutOf(number, version);
  if (number === PACKET.end) return { packet: packetOf(number, rest.slice(0, NUMBER_BITS), version, []) };
  if (number === PACKET.coverMarker) {
    if (isFirst && majorOf(version) > 1)
      return { packet: packetOf(number, rest.slice(0, COVER_MARKER_BITS), version, layout) };
    const message = 'Packet 0 is not allowed here: only straight after the header, and only from version 2.0.';
    return { fault: framing('NID_PACKET', number, message) };
  }
  if (length < FRAME_BITS || length > rest.length) {
    const message = `Packet ${number}: L_PACKET is out of range. It is ${length}, and ${rest.length} bits remain.`;
    return { fault: framing('L_PACKET', length, message) };
  }
  const bits = rest.slice(0, length);
  const packet = packetOf(number, bits, version, layout);
  if (packet) return { packet };
  const needed = new Cursor(bits.slice(FRAME_BITS), version);
  needed.follow(layout ?? []);
  const relation = FRAME_BITS + needed.at > length ? 'longer' : 'shorter';
  const fault = framing('L_PACKET', length, `Packet ${number}: its layout is ${relation} than L_PACKET, ${length}.`);
  return isLayoutUnconfirmed(number, version)
    ? { packet: packetOf(number, bits, version), fault: { ...fault, type: 'doubt' } }
    : { fault };
}

/** The header and the packets in user bits. What is malformed is read as far as it can be, and has faults. */
export function decodeTelegram(userBits: Bits): Telegram {
  const header = new Cursor(userBits, 0).follow([...HEADER]).values as Header;
  const foreign = whyNotEtcs(header);
  if (foreign) return { header, isEtcs: false, packets: [], faults: [foreign], content: userBits };

  const [packets, faults]: [Packet[], Fault[]] = [[], []];
  let at = HEADER_BITS;
  while (packets.at(-1)?.number !== PACKET.end) {
    const { packet, fault } = nextPacket(userBits.slice(at), header.M_VERSION, packets.length === 0);
    if (fault) faults.push(fault);
    if (!packet) break;
    packets.push(packet);
    at += packet.bits.length;
  }
  const content = packets.at(-1)?.number === PACKET.end ? userBits.slice(0, at) : userBits;
  return { header, isEtcs: true, packets, faults: [...faults, ...faultsOfContent(header, packets)], content };
}
