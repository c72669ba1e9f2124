import { MOST_TELEGRAMS_AT_ONCE } from '../../catalogue/telegrams.ts';
import { Refusal } from '../../refusal.ts';
import { hexOfBits } from '../bits.ts';
import { decodeReading } from '../held.ts';
import { isWellFramed } from '../telegram.ts';
import { attempt, refused, TOO_MANY, withCopy, type Found } from './found.ts';
import { readHex, wholeLengths, type Reading } from './reading.ts';
import { LONG, SHORT } from './unshape.ts';

// Bare hex or base64: one telegram on any number of lines, or several, each in a line or a paragraph of its own.

interface Piece {
  line: number;
  text: string;
}

const BASE64 = /^[A-Za-z\d+/]+={0,2}$/;
/** Base64 is told from mistyped hex by how many of its characters are no hex digits: two in three, on average. */
const LEAST_SHARE_OF_BASE64 = 0.15;

function isBinary(digits: string): boolean {
  return (
    /^[01]+$/.test(digits) && [LONG, SHORT].some((each) => [each.shapedBits, each.userBits].includes(digits.length))
  );
}

function readText(text: string): Reading {
  const digits = text.replace(/\b0x|\\x/gi, '').replace(/[\s,:-]/g, '');
  const strays = digits.match(/[^\da-f]/gi) ?? [];
  if (strays.length === 0) return readHex(isBinary(digits) ? hexOfBits(digits) : digits);
  const packed = text.replace(/\s/g, '');
  if (BASE64.test(packed) && strays.length >= packed.length * LEAST_SHARE_OF_BASE64) {
    const hex = Buffer.from(packed, 'base64').toString('hex');
    if (wholeLengths().includes(hex.length)) return readHex(hex);
    const lengths = wholeLengths().map((length) => length / 2);
    throw new Refusal(`As base64 it has ${hex.length / 2} bytes, and a telegram has one of ${lengths.join(', ')}.`);
  }
  const at = digits.search(/[^\da-f]/i);
  throw new Refusal(`It is neither hex nor base64: "${digits.slice(at, at + 12)}" stands after ${at} hex digits.`);
}

/** A piece may be `unshaped;shaped`. */
function readPiece({ line, text }: Piece): Found {
  const parts = text.split(';').filter((part) => part.trim() !== '');
  const [first, second] = parts.slice(0, 2).map((part) => attempt(line, () => readText(part)));
  if (!first || parts.length > 2) return refused(line, 'It is neither one telegram nor "unshaped;shaped".');
  if (!second) return first;
  if (first.reading?.shaped && second.reading?.shaped) return refused(line, 'Give each telegram a line of its own.');
  return first.reading?.shaped ? withCopy(first, second) : withCopy(second, first);
}

function paragraphsOf(lines: Piece[]): Piece[] {
  const paragraphs: Piece[] = [];
  lines.forEach(({ line, text }, index) => {
    const open = lines[index - 1]?.line === line - 1 ? paragraphs.at(-1) : undefined;
    if (open) open.text += `\n${text}`;
    else paragraphs.push({ line, text });
  });
  return paragraphs;
}

/** A line of a wrapped telegram can have the length of an unshaped one, so it must also make sense on its own. */
function countSound(found: Found[]): number {
  return found.filter(({ reading }) => reading && (reading.shaped || isWellFramed(decodeReading(reading)))).length;
}

function areTelegrams(found: Found[]): boolean {
  const isAnyShaped = found.some(({ reading }) => reading?.shaped);
  return isAnyShaped || found.every(({ reading }) => reading) || countSound(found) * 2 >= found.length;
}

export function readPlain(text: string): Found[] {
  const lines = text
    .split('\n')
    .map((each, index) => ({ line: index + 1, text: each.replace(/#.*/s, '').trim() }))
    .filter((each) => each.text !== '');
  if (lines.length === 0) return [refused(null, 'It is empty.')];
  const whole = { ...readPiece({ line: 1, text: lines.map((each) => each.text).join('\n') }), line: null };
  if (whole.reading?.shaped || lines.length === 1) return [whole];
  const lists = [lines, paragraphsOf(lines)]
    .filter(({ length }) => length <= MOST_TELEGRAMS_AT_ONCE)
    .map((pieces) => pieces.map(readPiece));
  // Several telegrams can add up to the length of an unshaped one by chance.
  const list = lists.find((found) => (whole.reading ? countSound(found) > 1 : areTelegrams(found)));
  return list ?? [lines.length > MOST_TELEGRAMS_AT_ONCE ? TOO_MANY : whole];
}
