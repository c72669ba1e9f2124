import type { Measure, Result } from '../site/record.ts';
import { kilometres } from './display.ts';
import { plainNumber } from './values.ts';

export const RESULT_WORDS: Record<Result, string> = { ok: 'In order', defect: 'Defect', missing: 'Missing' };

export const MEASURE_WORDS: Record<Measure, string> = { mileage: 'Mileage', distance: 'Distance to previous balise' };

export function measureText(measure: Measure, metres: number | null): string {
  if (metres === null) return 'not stated';
  return measure === 'mileage' ? `km ${kilometres(metres)}` : `${plainNumber(metres)} m`;
}

export function deviationText(metres: number | null): string {
  return metres === null ? '' : `${metres > 0 ? '+' : metres < 0 ? '−' : ''}${plainNumber(Math.abs(metres))} m`;
}
