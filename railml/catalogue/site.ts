import type { Defect } from '../site/defects.ts';
import type { Equipment, Measure, SiteRecord } from '../site/record.ts';
import { mileageText, type Notation } from './mileage.ts';
import type { Result } from './results.ts';
import { plainNumber } from './values.ts';

export const RESULT_WORDS: Record<Result, string> = { ok: 'In order', defect: 'Defect', missing: 'Missing' };

/** The most urgent first. One that nobody has rated may be anything. */
export const SEVERITY_WORDS: Record<Defect['severity'], string> = {
  critical: 'Critical',
  unrated: 'Not rated',
  major: 'Major',
  minor: 'Minor',
};

export const MEASURE_WORDS: Record<Measure, string> = { mileage: 'Mileage', distance: 'Distance to previous balise' };

/** What a record says, in a word or two. */
export function recordHeading({
  result,
  confirms,
  replaced,
}: Pick<SiteRecord, 'result' | 'confirms' | 'replaced'>): string {
  const found = !confirms ? RESULT_WORDS[result] : result === 'missing' ? 'Still missing' : 'Defect still there';
  if (!replaced) return found;
  return result === 'ok' ? 'Replaced' : `Replaced; ${found.toLowerCase()}`;
}

/** People quote a defect by the start of its id. */
export function defectNumber(id: string): string {
  return id.slice(0, 8);
}

export function measureText(measure: Measure, metres: number | null, notation: Notation): string {
  if (metres === null) return 'not stated';
  return measure === 'mileage' ? mileageText(metres, notation) : `${plainNumber(metres)} m`;
}

export function deviationText(metres: number | null): string {
  return metres === null ? '' : `${metres > 0 ? '+' : metres < 0 ? '−' : ''}${plainNumber(Math.abs(metres))} m`;
}

export function equipmentText({ manufacturer, product, serial }: Equipment): string {
  return [manufacturer, product, serial && `serial number ${serial}`].filter(Boolean).join(' · ');
}

export function replacementText(old: Equipment, fitted: Equipment): string {
  const [out, put] = [old, fitted].map((each) => equipmentText(each) || 'not recorded');
  return `Taken out: ${out}. Fitted: ${put}.`;
}
