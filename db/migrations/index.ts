import type { Connection } from '../connection.ts';
import { FIRST_FORMAT } from './001-first-format.ts';
import { RELOCATION } from './002-relocation.ts';

/** Step n brings a workspace to format n. A released step never changes. */
const STEPS: readonly string[] = [FIRST_FORMAT, RELOCATION];

export const FORMAT = STEPS.length;

export function migrationsFrom(format: number): string {
  return `${STEPS.slice(format).join(';')}; PRAGMA user_version = ${FORMAT};`;
}

export function migrate(db: Connection): void {
  db.transaction('write', () => db.exec(migrationsFrom(db.pragma<number>('user_version'))));
}
