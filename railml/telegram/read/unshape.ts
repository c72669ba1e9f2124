import { sum } from 'd3-array';
import { Refusal } from '../../refusal.ts';
import { bitsOfNumber, cut, type Bits } from '../bits.ts';
import { WORDS } from './words.ts';

// From the bits that a balise sends to the user bits, by SUBSET-036 §4.3. Nothing is ever repaired.

export interface Format {
  name: 'long' | 'short';
  shapedBits: number;
  userBits: number;
  /** Polynomials over GF(2), in which bit i stands for x^i: f finds the start, and g checks the bits. */
  f: bigint;
  g: bigint;
}

export const LONG: Format = { name: 'long', shapedBits: 1023, userBits: 830, f: 0x6dfn, g: 0xb88739a7a2ed523ba13n };
export const SHORT: Format = { name: 'short', shapedBits: 341, userBits: 210, f: 0x5abn, g: 0x9f790c2fef7ca4a3c4bn };

export interface Unshaped {
  userBits: Bits;
  wasInverted: boolean;
  /** How many bits into the recording the telegram starts. */
  start: number;
  /** A short telegram three times over, as a reader of long ones records it. */
  wasRepeated: boolean;
}

const WORD = 11;
const BLOCK = 10;
const CONTROL_BITS = '001';
const SCRAMBLING_BITS = 12;
const SCRAMBLING_FACTOR = 2801775573;
const SCRAMBLING_TAPS = 0xea000001;
const VALUE_OF_WORD = new Map(WORDS.map((word, value) => [word, value]));

function remainder(bits: Bits, divisor: bigint): bigint {
  const top = 1n << BigInt(divisor.toString(2).length - 1);
  let rest = 0n;
  for (const bit of bits) {
    rest = (rest << 1n) | (bit === '1' ? 1n : 0n);
    if (rest >= top) rest ^= divisor;
  }
  return rest;
}

/** f divides x^n + 1, so turning the telegram by one bit multiplies its remainder by x. */
function startOf(bits: Bits, { f, g }: Format): number | undefined {
  const wanted = remainder(g.toString(2), f);
  let rest = remainder(bits, f);
  for (let start = 0; start < bits.length; start++) {
    if (rest === wanted) return start;
    rest = remainder(`${rest.toString(2)}0`, f);
  }
  return undefined;
}

export function hasOnlyValidWords(bits: Bits): boolean {
  return cut(bits, WORD).every((word) => VALUE_OF_WORD.has(word));
}

function inverted(bits: Bits): Bits {
  return bits.replace(/[01]/g, (bit) => (bit === '0' ? '1' : '0'));
}

function descrambled(bits: Bits, scrambling: number): Bits {
  let register = Math.imul(SCRAMBLING_FACTOR, scrambling);
  let plain = '';
  for (const bit of bits) {
    plain += Number(bit) ^ (register >>> 31);
    register = (register << 1) ^ (bit === '1' ? SCRAMBLING_TAPS : 0);
  }
  return plain;
}

/** The first block was replaced by the sum of all blocks. */
function withFirstBlock(bits: Bits): Bits {
  const [total = 0, ...others] = cut(bits, BLOCK);
  return bitsOfNumber((total - sum(others)) & (2 ** BLOCK - 1), BLOCK) + bits.slice(BLOCK);
}

export function unshape(recorded: Bits, format: Format): Unshaped {
  if (remainder(recorded, format.g) !== 0n)
    throw new Refusal(`The check bits do not fit, so this ${format.name} telegram is damaged or was copied wrongly.`);
  if (format === LONG && remainder(recorded, format.f) === 0n)
    return { ...unshape(recorded.slice(0, SHORT.shapedBits), SHORT), wasRepeated: true };

  const start = startOf(recorded, format);
  if (start === undefined) throw new Refusal('The telegram has no start, as when all its bits are alike.');
  const aligned = recorded.slice(start) + recorded.slice(0, start);
  const invalid = cut(aligned, WORD).findIndex((word) => !VALUE_OF_WORD.has(word));
  if (invalid >= 0) throw new Refusal(`Word ${invalid + 1} of the telegram is none that a balise may send.`);

  const dataEnd = (format.userBits / BLOCK) * WORD;
  const wasInverted = aligned[dataEnd] === '1';
  const bits = wasInverted ? inverted(aligned) : aligned;
  const controlEnd = dataEnd + CONTROL_BITS.length;
  const control = bits.slice(dataEnd, controlEnd);
  if (control !== CONTROL_BITS)
    throw new Refusal(`The control bits are ${control}, which is a format that SUBSET-036 does not define.`);

  const blocks = cut(bits.slice(0, dataEnd), WORD).map((word) => bitsOfNumber(VALUE_OF_WORD.get(word) ?? 0, BLOCK));
  const scrambling = parseInt(bits.slice(controlEnd, controlEnd + SCRAMBLING_BITS), 2);
  return { userBits: withFirstBlock(descrambled(blocks.join(''), scrambling)), wasInverted, start, wasRepeated: false };
}
