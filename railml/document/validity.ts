import { childrenNamed, descendants, type XmlElement } from '../xml/element.ts';

// A period is kept as the text "2020-01-01/2020-12-31". An open end is empty.

function day(text: string | undefined): string {
  return /^\d{4}-\d\d-\d\d/.exec(text?.trim() ?? '')?.[0] ?? '';
}

function period(from: string | undefined, to: string | undefined): string[] {
  return day(from) || day(to) ? [`${day(from)}/${day(to)}`] : [];
}

/** The periods of an element's `isValid` children. */
export function periodsIn(element: XmlElement): string[] {
  return childrenNamed(element, 'isValid').flatMap(({ attributes }) => period(attributes['from'], attributes['to']));
}

/** A state element as texts such as "planned@2020-01-01/", one for each period in which it holds. */
export function readState(state: XmlElement): string[] {
  const { attributes } = state;
  const isDisabled = /true|1/.test(attributes['disabled'] ?? '');
  const stated = attributes['value'] ?? attributes['status'];
  const value = isDisabled && (stated ?? 'operational') === 'operational' ? 'disabled' : stated;
  if (!value) return [];
  const periods = [
    ...period(
      attributes['startDateTime'] ?? attributes['startDate'],
      attributes['endDateTime'] ?? attributes['endDate'],
    ),
    ...[...descendants(state)].flatMap((each) =>
      each.name === 'period' ? period(each.attributes['from'], each.attributes['to']) : [],
    ),
  ];
  return (periods.length > 0 ? periods : ['/']).map((each) => `${value.trim()}@${each}`);
}

export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

export function boundsOf(text: string): { from: string | null; to: string | null } {
  const [from, to] = text.slice(text.lastIndexOf('@') + 1).split('/');
  return { from: from || null, to: to || null };
}

export function holdsOn(text: string, date: string): boolean {
  const { from, to } = boundsOf(text);
  return (from ?? date) <= date && date <= (to ?? date);
}

/** What states no period is always valid. */
export function isValidToday(periods: string[] = []): boolean {
  return periods.length === 0 || periods.some((each) => holdsOn(each, today()));
}
