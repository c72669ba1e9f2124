import type { Targets } from '../../electron/service/api/types.ts';
import { kilometres } from '../../railml/catalogue/display.ts';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function when(timestamp: string): string {
  return timestamp ? WHEN.format(new Date(timestamp)) : '';
}

export function km(mileage: number | null): string {
  return mileage === null ? '' : `km ${kilometres(mileage)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function namesOf(targets: Targets): Record<string, string> {
  return Object.fromEntries(Object.entries(targets).map(([id, target]) => [id, target.label]));
}

export function targetOf(targets: Targets, id: string): Targets[string] | undefined {
  return Object.hasOwn(targets, id) ? targets[id] : undefined;
}
