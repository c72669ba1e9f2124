import type { Target, Targets } from '../../service/api/types.ts';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function when(timestamp: string): string {
  return timestamp ? WHEN.format(new Date(timestamp)) : '';
}

/** What tells a track from the others of its name. */
export function whereaboutsOf(target: Target | undefined): string {
  const { station, range, line } = target?.whereabouts ?? {};
  return [station, range, line].filter(Boolean).join(', ');
}

/** A target's name. A track whose name others have too gets its station, or else its km. */
export function nameOf(target: Target): string {
  const { isNameShared, station, range } = target.whereabouts ?? {};
  const where = station ?? range;
  return isNameShared && where ? `${target.label} (${where})` : target.label;
}

export function namesOf(targets: Targets): Record<string, string> {
  return Object.fromEntries(Object.entries(targets).map(([id, target]) => [id, nameOf(target)]));
}

export function targetOf(targets: Targets, id: string): Targets[string] | undefined {
  return Object.hasOwn(targets, id) ? targets[id] : undefined;
}
