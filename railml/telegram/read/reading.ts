import { counted } from '../../catalogue/display.ts';
import { Refusal } from '../../refusal.ts';
import { bitsOfHex, hexOfBits, type Bits } from '../bits.ts';
import { hasOnlyValidWords, LONG, SHORT, unshape, type Format } from './unshape.ts';

/** One telegram's user bits, and how they came. Workspaces store this. */
export interface Reading {
  format: Format['name'];
  /** In hex, filled up to whole bytes. */
  userBits: string;
  /** The shaped bytes in hex, as they were given. Null if the user bits were given. */
  shaped: string | null;
  /** What was unusual about it. */
  remarks: string[];
}

export type Shaping = 'shaped' | 'unshaped';

const NO_CHECK_BITS =
  'Unshaped text has no check bits: a wrong digit in it gives another telegram, and goes unnoticed.';

function digitsFor(bits: number): number {
  return Math.ceil(bits / 8) * 2;
}

/** The length alone tells the form. */
const FORMS = [LONG, SHORT].flatMap((format) => [
  { format, shaping: 'shaped' as Shaping, digits: digitsFor(format.shapedBits) },
  { format, shaping: 'unshaped' as Shaping, digits: digitsFor(format.userBits) },
]);

function formsOf(shaping: Shaping | undefined): typeof FORMS {
  return FORMS.filter((form) => shaping === undefined || form.shaping === shaping);
}

/** The numbers of hex digits that a whole telegram can have. */
export function wholeLengths(shaping?: Shaping): number[] {
  return formsOf(shaping).map(({ digits }) => digits);
}

export function userBitsOf({ format, userBits }: Pick<Reading, 'format' | 'userBits'>): Bits {
  return bitsOfHex(userBits).slice(0, (format === 'long' ? LONG : SHORT).userBits);
}

function readShaped(hex: string, format: Format): Reading {
  const { userBits, wasInverted, start, wasRepeated } = unshape(bitsOfHex(hex).slice(0, format.shapedBits), format);
  const remarks = [
    wasInverted && 'All its bits were inverted, which a train accepts too.',
    start > 0 && `The recording began in mid-telegram, ${counted(start, 'bit')} before its start.`,
    wasRepeated && 'It is a short telegram, recorded three times over.',
  ].filter((remark) => remark !== false);
  return { format: wasRepeated ? 'short' : format.name, userBits: hexOfBits(userBits), shaped: hex, remarks };
}

function readUnshaped(hex: string, format: Format): Reading {
  const bits = bitsOfHex(hex).slice(0, format.userBits);
  // Every other word is valid, so user bits pass this by chance less than once in 500,000 times.
  if (hasOnlyValidWords(bits))
    throw new Refusal('It is as long as an unshaped telegram, but reads as a shaped one whose end is missing.');
  return { format: format.name, userBits: hexOfBits(bits), shaped: null, remarks: [NO_CHECK_BITS] };
}

/** `shaping` is what the file says the digits are, if it does. */
export function readHex(hex: string, shaping?: Shaping): Reading {
  const form = formsOf(shaping).find(({ digits }) => digits === hex.length);
  if (!form) {
    const lengths = formsOf(shaping).map((each) => `${each.digits} (${each.format.name}, ${each.shaping})`);
    const listed = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(lengths);
    throw new Refusal(`It has ${counted(hex.length, 'hex digit')}, and a telegram has ${listed}.`);
  }
  return (form.shaping === 'shaped' ? readShaped : readUnshaped)(hex.toUpperCase(), form.format);
}
