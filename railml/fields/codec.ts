import type { Field, Value } from '../catalogue/field.ts';
import { plainNumber, round } from '../catalogue/values.ts';

const INTEGER = /^\s*[+-]?\d+\s*$/;
const DECIMAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/;
const DOUBLE = /^\s*[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\s*$/;
// Years and months have no fixed length, so only zero of them can be read.
const DURATION = /^(-?)P(?=.*\d)(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?=\d)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

export function durationSeconds(text: string): number | null {
  const match = DURATION.exec(text.trim());
  if (!match) return null;
  const [days = 0, hours = 0, minutes = 0, seconds = 0] = match.slice(2).map((part) => Number(part ?? 0));
  return round((match[1] ? -1 : 1) * (((days * 24 + hours) * 60 + minutes) * 60 + seconds), 9);
}

function numberIf(pattern: RegExp, text: string): Value {
  const value = pattern.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value || 0 : text;
}

/** The value that an attribute's text stands for. Text that does not fit the type is kept. */
export function fromXml(field: Field, text: string): Value {
  switch (field.type) {
    case 'integer':
      return numberIf(INTEGER, text);
    case 'decimal':
      return numberIf(DECIMAL, text);
    case 'double':
      return numberIf(DOUBLE, text);
    case 'duration':
      return durationSeconds(text) ?? text;
    case 'boolean': {
      const word = text.trim();
      if (word === 'true' || word === '1') return true;
      return word === 'false' || word === '0' ? false : text;
    }
    case 'id':
    case 'reference':
      return text.trim();
    default:
      return field.spelling && Object.hasOwn(field.spelling, text) ? (field.spelling[text] ?? text) : text;
  }
}

export function toXml(field: Field, value: string | number | boolean): string {
  if (typeof value === 'number') {
    return field.type === 'duration' ? `${value < 0 ? '-' : ''}PT${plainNumber(Math.abs(value))}S` : plainNumber(value);
  }
  return Object.entries(field.spelling ?? {}).find(([, ours]) => ours === value)?.[0] ?? String(value);
}
