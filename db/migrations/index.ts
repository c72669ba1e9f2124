import { FIRST_FORMAT } from './001-first-format.ts';
import { RELOCATION } from './002-relocation.ts';
import { HISTORY } from './003-history.ts';
import { UNFINISHED } from './004-unfinished.ts';

/** Step n brings a workspace to format n. A released step never changes. */
const STEPS: readonly string[] = [FIRST_FORMAT, RELOCATION, HISTORY, UNFINISHED];

export const FORMAT = STEPS.length;

export function migrationsFrom(format: number): string {
  return `${STEPS.slice(format).join(';')}; PRAGMA user_version = ${FORMAT};`;
}
