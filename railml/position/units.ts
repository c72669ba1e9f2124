const UNITS: [RegExp, number][] = [
  [/^(m|met(er|re)s?|metros?)$/, 1],
  [/^(km|kilomet(er|re)s?|kil[oó]metros?)$/, 1000],
  [/^(mi|miles?)$/, 1609.344],
  [/^(ch|chains?)$/, 20.1168],
  [/^(yd|yards?)$/, 0.9144],
  [/^(ft|foot|feet)$/, 0.3048],
  [/^(hm|hectomet(er|re)s?)$/, 100],
  [/^(cm|centimet(er|re)s?)$/, 0.01],
  [/^(mm|millimet(er|re)s?)$/, 0.001],
];

/** The metres in one unit of a positioning system, or undefined if the unit is unknown. */
export function metresPer(unit: string): number | undefined {
  const word = unit
    .trim()
    .toLowerCase()
    .replace(/^other:/, '');
  return UNITS.find(([pattern]) => pattern.test(word))?.[1];
}
