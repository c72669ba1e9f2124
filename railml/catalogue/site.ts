import type { Measure, Result, SiteRecord } from '../site/record.ts';
import { mileageText, type Notation } from './mileage.ts';
import { plainNumber } from './values.ts';

export const RESULT_WORDS: Record<Result, string> = { ok: 'In order', defect: 'Defect', missing: 'Missing' };

export const MEASURE_WORDS: Record<Measure, string> = { mileage: 'Mileage', distance: 'Distance to previous balise' };

export function measureText(measure: Measure, metres: number | null, notation: Notation): string {
  if (metres === null) return 'not stated';
  return measure === 'mileage' ? mileageText(metres, notation) : `${plainNumber(metres)} m`;
}

export function deviationText(metres: number | null): string {
  return metres === null ? '' : `${metres > 0 ? '+' : metres < 0 ? '−' : ''}${plainNumber(Math.abs(metres))} m`;
}

export function equipmentText({
  manufacturer,
  product,
  serial,
}: Pick<SiteRecord, 'manufacturer' | 'product' | 'serial'>): string {
  return [manufacturer, product, serial && `serial number ${serial}`].filter(Boolean).join(' · ');
}
