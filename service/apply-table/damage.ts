// What a spreadsheet does to a CSV's cells by itself. Such a cell is no edit.
import type { Value } from '../../railml/catalogue/field.ts';
import { plainNumber, plainText } from '../../railml/catalogue/values.ts';
import { evened } from './cells.ts';
import type { Column } from './columns.ts';
import { isGarbledForm } from './garbled.ts';
import { readingsOf } from './numbers.ts';

const LIKE_A_DATE = /^\d{1,4}[-/.:]\d{1,4}([-/.:]\d{1,4})?\.?$/;
const WITH_MONTH_NAME = /^(\d{1,2}[-. ]+\p{L}{3}([-. ]+\d{2,4})?|\p{L}{3}[-. ]+\d{2,4})$/u;
const IN_FIGURES = /^\d{1,4}[-/.:]\d{1,2}[-/.:]\d{2,4}( [AP]M)?$/;

const figuresIn = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number);
const marksIn = (text: string): string => text.replace(/\d/g, '');

function isDateOf(ours: string, theirs: string): boolean {
  if (!LIKE_A_DATE.test(ours)) return false;
  if (WITH_MONTH_NAME.test(theirs)) return true;
  // Each of our figures is in the date, a year perhaps with its century, and an hour perhaps on a clock of twelve.
  const shown = figuresIn(theirs);
  const isShown = (figure: number): boolean =>
    shown.some((each) => each % 100 === figure % 100 || (theirs.endsWith('M') && each % 12 === figure % 12));
  const isSameForm = marksIn(ours) === marksIn(theirs);
  const isInOrder = figuresIn(ours).every((figure, at) => figure % 100 === (shown[at] ?? NaN) % 100);
  return IN_FIGURES.test(theirs) && (isSameForm ? isInOrder : figuresIn(ours).every(isShown));
}

/** 296.985 is 296985 to a spreadsheet that groups thousands with a point. Excel reads any longer fraction so too. */
function hasLostItsMark(ours: string, theirs: string): boolean {
  if (!/^-?\d+([.,]\d{3,})+$/.test(ours)) return false;
  const digits = Number(ours.replace(/[.,]/g, ''));
  const isCut = (value: number): boolean => /e\+/i.test(theirs) && Math.abs(value / digits - 1) < 1e-2;
  return readingsOf(theirs).some(({ value }) => Math.abs(value - digits) <= Math.abs(digits) * 1e-14 || isCut(value));
}

/** As a spreadsheet reads it: in brackets or before a minus it is negative, and a sign of money or per cent is a format. */
function amountOf(text: string): number | undefined {
  const [, negative] = /^\((.+)\)$/.exec(text) ?? /^(.+)-$/.exec(text) ?? [];
  const value = readingsOf((negative ?? text).replace(/\s*[%$€£]\s*/, '').replace(/(?<=e[+-])0+/i, ''))[0]?.value;
  return value !== undefined && negative !== undefined ? -value : value;
}

function isRewrittenNumber(ours: string, theirs: string): boolean {
  const [was, is] = [amountOf(ours), amountOf(theirs)];
  // Zeros and brackets that were typed are meant.
  if (was === undefined || is === undefined || /^0\d|^\(|-$/.test(theirs)) return false;
  const [sign, newSign] = [ours, theirs].map((text) => /[%$€£]/.exec(text)?.[0]);
  if (sign === '%' && newSign === undefined) return was / 100 === is;
  // A spreadsheet keeps 15 digits, and shows fewer before an exponent.
  const isCut =
    Math.abs(was - is) <= Math.abs(was) * (/e\+/i.test(theirs) ? 1e-2 : 0) || Number(was.toPrecision(15)) === is;
  return sign === newSign && isCut;
}

function hasLostLetters(ours: string, theirs: string, isLegacy: boolean): boolean {
  const hasPairs = /[\u{10000}-\u{10FFFF}]/u.test(ours);
  const [a, b] = [[...ours], [...(hasPairs ? theirs.replaceAll('??', '?') : theirs)]];
  const isLost = (letter: string, at: number): boolean =>
    letter > '~' && (b[at] === '?' || (isLegacy && letter > '\xFF'));
  return a.length === b.length && a.every((letter, at) => letter === b[at] || isLost(letter, at));
}

function damageToText(ours: string, theirs: string, isLegacy: boolean): string | undefined {
  if (ours.replace(/^0+(?=\d+$)/, '') === theirs) return 'dropped its leading zeros';
  if (isRewrittenNumber(ours, theirs)) return 'rewrote it as a number';
  if (hasLostItsMark(ours, theirs)) return 'dropped its decimal mark';
  if (/^(true|false|wahr|falsch)$/i.test(ours) && ours.toUpperCase() === theirs) return 'rewrote it in capitals';
  if (isDateOf(ours, theirs)) return 'took it for a date';
  if (isGarbledForm(theirs, ours)) return 'read it in the wrong encoding';
  return hasLostLetters(ours, theirs, isLegacy) ? 'lost letters that its encoding lacks' : undefined;
}

/** A cell format rounds on saving. Nobody does that to a share on purpose, and it would move the asset. */
function isRoundedShare({ field }: Column, text: string, value: number): boolean {
  const decimals = /^\d[.,](\d+)$/.exec(text)?.[1]?.length;
  if (field.key !== 'intrinsicCoord' || decimals === undefined) return false;
  return Math.abs((readingsOf(text)[0]?.value ?? NaN) - value) <= 0.5001 / 10 ** decimals;
}

function damageToNumber(column: Column, text: string, value: number): string | undefined {
  const ours = plainNumber(Number((value / column.scale).toPrecision(15)));
  if (isRoundedShare(column, text, value)) return 'rounded it';
  if (hasLostItsMark(ours, text) || (column.scale === 1 && hasLostItsMark(plainNumber(value), text)))
    return 'dropped its decimal mark';
  return isDateOf(ours, text) ? 'took it for a date' : undefined;
}

/** What a spreadsheet did to our value, if that explains the cell. */
export function damageTo(column: Column, text: string, value: Value, isLegacy: boolean): string | undefined {
  const [ours, theirs] = [evened(plainText(value)), evened(text)];
  if (typeof value === 'boolean' || ours === '' || theirs === '') return undefined;
  return typeof value === 'number' ? damageToNumber(column, theirs, value) : damageToText(ours, theirs, isLegacy);
}
