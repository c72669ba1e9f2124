import type { Connection } from '../file/connection.ts';
import { readMeta, writeMeta } from '../file/meta.ts';
import { copyPhotos } from './records.ts';
import { allUnfinished, keepUnfinished, photosOfUnfinished } from './unfinished.ts';

/** Gives a state that is to take the workspace's place this laptop's day: its job, its walk and what is unfinished. */
export function carryOverDay(from: Connection, to: Connection, keyFor: (key: number) => number | undefined): void {
  writeMeta(to, 'job', readMeta(from, 'job') ?? null);
  writeMeta(to, 'walk', readMeta(from, 'walk') ?? null);
  to.exec('DELETE FROM unfinished');
  for (const each of allUnfinished(from)) keepUnfinished(to, { ...each, node: keyFor(each.node ?? -1) ?? null });
  copyPhotos(from, to, photosOfUnfinished(from));
}
