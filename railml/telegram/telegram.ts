import type { Bits } from './bits.ts';
import type { Variable } from './decode/variables.ts';

export const HEADER = [
  'Q_UPDOWN',
  'M_VERSION',
  'Q_MEDIA',
  'N_PIG',
  'N_TOTAL',
  'M_DUP',
  'M_MCOUNT',
  'NID_C',
  'NID_BG',
  'Q_LINK',
] as const satisfies Variable[];

export type Header = Record<(typeof HEADER)[number], number>;

/** A variable as it was read. NID_RADIO is too long for a number, and is given in decimal digits. */
export type Raw = [variable: Variable, value: number | string];

/** The raw values of a packet or of one entry of its list, and the entries of that list. */
export interface Fields {
  values: Partial<Record<Variable, number>>;
  entries: Fields[];
}

export interface Packet extends Fields {
  number: number;
  /** All its variables, in their order. */
  variables: Raw[];
  /** False if it was stepped over. */
  isDecoded: boolean;
  bits: Bits;
}

/** Something that SUBSET-026 does not allow, whatever the design says. */
export interface Fault {
  /** `framing` ends the reading. A `value` is spare or invalid. A `doubt` may be right all the same. */
  type: 'framing' | 'value' | 'doubt';
  variable: Variable;
  value: number | null;
  message: string;
}

export interface Telegram {
  header: Header;
  /** False if the header is not that of an ETCS balise, so that its values mean nothing. */
  isEtcs: boolean;
  packets: Packet[];
  faults: Fault[];
  /** The user bits without what fills them up after packet 255. */
  content: Bits;
}

/** The NID_BG that stands for an unknown group. */
export const UNKNOWN_GROUP = 16383;

/** The D_LEVELTR of a transition that is not announced, but made. */
export const LEVEL_TRANSITION_NOW = 32767;

/** Q_DIR. */
export const DIRECTION = { reverse: 0, nominal: 1, both: 2 } as const;

export function headerVariables(header: Header): Raw[] {
  return HEADER.map((variable) => [variable, header[variable]]);
}

export function severityOf({ type }: Fault): 'error' | 'warning' {
  return type === 'doubt' ? 'warning' : 'error';
}

export function isWellFramed({ faults }: Telegram): boolean {
  return faults.every(({ type }) => type !== 'framing');
}

/** A distance or a length of a packet, by its Q_SCALE. NaN if that is spare. */
export function metresIn({ values }: Packet, raw: number | undefined): number {
  const tenths = [1, 10, 100][values.Q_SCALE ?? 1] ?? NaN;
  return ((raw ?? NaN) * tenths) / 10;
}

export interface Identity {
  NID_C: number;
  NID_BG: number;
}

/** The groups that a packet names, each with its fields. One without a NID_C has that of the one before. */
export function groupsNamedIn(packet: Packet, header: Header): (Identity & Fields)[] {
  let country = header.NID_C;
  return [packet, ...packet.entries].flatMap(({ values, entries }) => {
    if (values.NID_BG === undefined) return [];
    country = values.NID_C ?? country;
    return { NID_C: country, NID_BG: values.NID_BG, values, entries };
  });
}

export function isSameGroup(a: Identity, b: Identity): boolean {
  return a.NID_C === b.NID_C && a.NID_BG === b.NID_BG;
}

/** Its NID_C is named only if that is not the `home` group's. */
export function groupText({ NID_C, NID_BG }: Identity, home?: Identity): string {
  return `BG ${NID_BG}${NID_C === home?.NID_C ? '' : ` of NID_C ${NID_C}`}`;
}
