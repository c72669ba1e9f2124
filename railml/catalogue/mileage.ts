import { plainNumber, round } from './values.ts';

// The one reader and writer of mileage as people spell it. Everything else keeps it in metres.

/** How a line's places are written: as km, or as miles with yards or with chains. */
export type Notation = 'km' | 'yards' | 'chains';

export const MILE = 1609.344;
export const CHAIN = 20.1168;
export const YARD = 0.9144;

const PARTS_OF_A_MILE = {
  yards: { size: YARD, symbol: 'yd', exact: 3, rounded: 0 },
  chains: { size: CHAIN, symbol: 'ch', exact: 4, rounded: 2 },
};

export const MILEAGE_EXAMPLES: Record<Notation, string> = {
  km: '12.345',
  yards: '12 mi 345 yd',
  chains: '12 mi 34 ch',
};

/** At least to the metre, and as much finer as the value is. */
export function kilometres(metres: number): string {
  return (metres / 1000).toFixed(6).replace(/0{1,3}$/, '');
}

/** A mileage for a field or a column that is headed with its unit. Rounded, it is to the metre or the yard. */
export function mileageFigure(metres: number, notation: Notation, precision: 'exact' | 'rounded' = 'exact'): string {
  if (notation === 'km') return kilometres(precision === 'exact' ? metres : round(metres, 0));
  const { size, symbol, [precision]: decimals } = PARTS_OF_A_MILE[notation];
  const perMile = Math.round(MILE / size);
  const parts = round(Math.abs(metres) / size, decimals);
  const miles = Math.floor(parts / perMile);
  const sign = metres < 0 && parts > 0 ? '-' : '';
  return `${sign}${miles} mi ${plainNumber(round(parts - miles * perMile, decimals))} ${symbol}`;
}

/** A mileage within a sentence: "km 12.345" or "12 mi 345 yd". */
export function mileageText(metres: number, notation: Notation, precision: 'exact' | 'rounded' = 'exact'): string {
  return (notation === 'km' ? 'km ' : '') + mileageFigure(metres, notation, precision);
}

/** Word processors and spreadsheets turn a minus into one of several dashes. */
export function withPlainMinus(text: string): string {
  return text.replace(/[\u2010-\u2015\u2212\uFE58\uFE63\uFF0D]/g, '-');
}

const NUMBER = String.raw`(?:\d+[.,]?\d*|[.,]\d+)`;
const KM_WORD = String.raw`(?:km\.?|p\.? ?k\.?|k)`;
const SIGNED = new RegExp(String.raw`^([+-]?) ?(${KM_WORD})? ?([+-]?) ?(.+?) ?(km)?$`);
const PLAIN = new RegExp(String.raw`^${NUMBER}(?:e[+-]?\d{1,2})?$`);
const POST_AND_METRES = new RegExp(String.raw`^(${NUMBER}) ?\+ ?(${NUMBER})(?: ?m)?$`);
const METRES = new RegExp(`^(${NUMBER}) ?m$`);
// A bare "m" is miles only before yards or chains, as in "12m 34ch".
const IMPERIAL = new RegExp(
  String.raw`^(?:(${NUMBER}) ?(?:miles?|mi|m(?=[ ,]*\d))[ ,]*)?(?:(${NUMBER}) ?(?:chains?|ch|c)[ ,]*)?(?:(${NUMBER}) ?(?:yards?|yds?|y))?$`,
);

/** A typed mileage, and the metres that its last digit stands for. */
export interface TypedMileage {
  metres: number;
  step: number;
}

function typed(figure: string, unit: number): TypedMileage {
  const decimals = /[.,](\d*)/.exec(figure)?.[1]?.length ?? 0;
  return { metres: Number(figure.replace(',', '.')) * unit, step: unit / 10 ** decimals };
}

function sum(parts: TypedMileage[]): TypedMileage | null {
  const last = parts.at(-1);
  return last ? { metres: parts.reduce((total, { metres }) => total + metres, 0), step: last.step } : null;
}

function readUnsigned(text: string, plain: Notation | 'm'): TypedMileage | null {
  const isMetric = plain === 'km' || plain === 'm';
  // On a line in miles, 12.34 may be miles and chains, miles and yards or decimal miles.
  if (!isMetric && /^\d+( ?m)?$/.test(text)) return typed(text.replace(/ ?m$/, ''), MILE);
  if (PLAIN.test(text)) return isMetric ? typed(text, plain === 'km' ? 1000 : 1) : null;
  const [, post, beyond] = POST_AND_METRES.exec(text) ?? [];
  if (post && beyond) return isMetric ? sum([typed(post, 1000), typed(beyond, 1)]) : null;
  const [, metres] = METRES.exec(text) ?? [];
  if (metres) return isMetric ? typed(metres, 1) : null;
  const figures = IMPERIAL.exec(text)?.slice(1) ?? [];
  const [miles, chains = '0', yards = '0'] = figures;
  // 12m 85ch is a slip: a mile has 80 chains.
  if (miles && (typed(chains, CHAIN).metres >= MILE - 1e-6 || typed(yards, YARD).metres >= MILE - 1e-6)) return null;
  return sum([MILE, CHAIN, YARD].flatMap((unit, index) => (figures[index] ? typed(figures[index], unit) : [])));
}

/**
 * Reads 12.345, 12,345, 12+345, 12,3+45, K12+345, PK 12+345, km 12,345 and 12 mi 345 yd. `plain` says what a
 * number is that names no unit. A minus sign applies to the whole: -1+200 is 1,200 m before km 0.
 */
export function readMileage(text: string, plain: Notation | 'm'): TypedMileage | null {
  const tidy = withPlainMinus(text).trim().toLowerCase().replace(/\s+/g, ' ');
  const [, outerSign = '', prefix, innerSign = '', body = '', suffix] = SIGNED.exec(tidy) ?? [];
  if (outerSign && innerSign) return null;
  const read = readUnsigned(body, prefix || suffix ? 'km' : plain);
  if (!read || !Number.isFinite(read.metres)) return null;
  return { ...read, metres: round(outerSign + innerSign === '-' ? -read.metres : read.metres, 6) };
}
