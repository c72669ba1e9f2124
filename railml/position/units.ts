import { CHAIN, MILE, YARD, type Notation } from '../catalogue/mileage.ts';

export interface Unit {
  metres: number;
  notation: Notation;
}

const UNITS: [RegExp, number, Notation][] = [
  [/^(m|met(er|re)s?|metros?)$/, 1, 'km'],
  [/^(km|kilomet(er|re)s?|kil[oó]metros?)$/, 1000, 'km'],
  [/^(mi|miles?)$/, MILE, 'yards'],
  [/^(ch|chains?)$/, CHAIN, 'chains'],
  [/^(yd|yards?)$/, YARD, 'yards'],
  [/^(ft|foot|feet)$/, 0.3048, 'yards'],
  [/^(hm|hectomet(er|re)s?)$/, 100, 'km'],
  [/^(cm|centimet(er|re)s?)$/, 0.01, 'km'],
  [/^(mm|millimet(er|re)s?)$/, 0.001, 'km'],
];

/** The unit of a positioning system, or undefined if it is unknown. */
export function unitNamed(name: string): Unit | undefined {
  const word = name
    .trim()
    .toLowerCase()
    .replace(/^other:/, '');
  const found = UNITS.find(([pattern]) => pattern.test(word));
  return found && { metres: found[1], notation: found[2] };
}
