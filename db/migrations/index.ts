import type { Connection } from '../connection.ts';
import { FIRST_FORMAT } from './001-first-format.ts';

/** Step n brings a workspace to format n. A released step never changes. */
const STEPS: readonly string[] = [FIRST_FORMAT];

export const FORMAT = STEPS.length;

export function migrate(db: Connection): void {
  db.transaction('write', () => {
    for (let format = db.pragma<number>('user_version'); format < FORMAT; format++) {
      db.exec(`${STEPS[format]}; PRAGMA user_version = ${format + 1};`);
    }
  });
}
