import type { Field } from '../../railml/catalogue/field.ts';
import { folded } from '../../railml/catalogue/sorting.ts';

/** For each unit that a field has, how many of it make one of the others. */
const SCALES: Record<string, Record<string, number>> = {
  m: { m: 1, km: 1000, cm: 0.01, mm: 0.001, ft: 0.3048, yd: 0.9144 },
  'km/h': { 'km/h': 1, mph: 1.609344, 'm/s': 3.6 },
  s: { s: 1, min: 60, ms: 0.001 },
};
const SPELLINGS: [RegExp, string][] = [
  [/^met(re|er)s?$/, 'm'],
  [/^kilomet(re|er)s?$/, 'km'],
  [/^(feet|foot)$/, 'ft'],
  [/^(yards?|yds)$/, 'yd'],
  [/^(kmh|kph)$/, 'km/h'],
  [/^se[ck]$/, 's'],
];
/** Units that are not converted. Miles with a point may well be miles and chains. */
const OTHERS = /^(mi|miles?|ch|chains?|in|inch(es)?|dm|kn|h|°|%)$/;
const IN_HEADING = /^(.+?)(?:\s*[([]\s*(?:in\s+)?([^)\]]+?)\s*[)\]]|[\s_/,]+(?:in\s+)?(km\/h|mph|km|cm|mm|ft|yd|m|s))$/;

function usualSpelling(unit: string): string {
  return SPELLINGS.find(([pattern]) => pattern.test(unit))?.[1] ?? unit;
}

export function isUnit(text: string): boolean {
  const unit = usualSpelling(text.toLowerCase());
  return OTHERS.test(unit) || Object.values(SCALES).some((scales) => Object.hasOwn(scales, unit));
}

/** A heading's name, and what stands after it as a unit would. */
export function splitHeading(heading: string): { stem: string; unit: string } | undefined {
  const [, stem, bracketed, trailing] = IN_HEADING.exec(folded(heading)) ?? [];
  return stem === undefined ? undefined : { stem, unit: usualSpelling(bracketed ?? trailing ?? '') };
}

function scalesOf({ unit = '', list }: Field): Record<string, number> {
  return (!list && SCALES[unit]) || {};
}

/** The field's units in one of these. Undefined where they do not convert. */
export function scaleOf(field: Field, unit: string | undefined): number | undefined {
  if (unit === undefined || unit === field.unit) return 1;
  return Object.entries(scalesOf(field)).find(([each]) => each === usualSpelling(unit))?.[1];
}

/** The units that a column of this field may be in. */
export function unitsOf(field: Field): string[] {
  return Object.keys(scalesOf(field));
}
