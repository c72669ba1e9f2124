import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Dialect } from '../../railml/document/dialect.ts';
import type { Exports, Lineage } from '../../railml/history/lineage.ts';
import type { Job } from '../../railml/site/job.ts';
import type { WalkUnderWay } from '../../railml/site/walk/itinerary.ts';
import type { Connection, Sink } from './connection.ts';

export interface SourceInfo {
  name: string;
  bytes: number;
  sha256: string;
  importedAt: string;
  /** The file's own date. Formats 1 and 2 did not keep it. */
  writtenAt?: string;
}

export interface WorkspaceSettings {
  /** In km/h, for where the file has no speed sections. */
  lineSpeed: number;
  /** In metres: how far a measurement may lie from the design value. */
  tolerance: number;
}

export interface Crossing {
  label: string;
  backup: string;
  /** The same state inside the workspace, for when that backup is gone. */
  snapshot?: string;
  /** The step of the journal that it follows. */
  afterStep: number;
}

export interface Meta {
  source: SourceInfo;
  dialect: Dialect;
  warnings: string[];
  indexVersion: number;
  /** Unset until the first update or merge. Read it with `lineageOf`. */
  lineage: Lineage;
  /** The railML exports of this workspace, and of those that were merged into it. */
  exports: Exports;
  /** In formats 1 and 2, the checksums of the files that the workspace had been updated from. */
  earlierSources: string[];
  /** The backups that undoing and redoing an update lead to. */
  earlier: Crossing | null;
  later: Crossing | null;
  /** How often each table has been exported, as CSV or in a workbook. */
  csvExports: Partial<Record<Kind, number>>;
  /** Those of them that have not come back, counted from 1. */
  csvAway: Partial<Record<Kind, number[]>>;
  /** By a workbook's mark, which export of each table it is. */
  workbookExports: Record<string, Partial<Record<Kind, number>>>;
  /** How often each table had been exported when an update last replaced ids. */
  csvBeforeNewIds: Partial<Record<Kind, number>>;
  settings: Partial<WorkspaceSettings>;
  /** What the hand-over report is about, as far as the crew has said. */
  job: Job | null;
  walk: WalkUnderWay | null;
  /** When it was saved as a copy. What is unfinished from before then is the original's. */
  copiedAt: string;
  /** The last node that the check of the whole file has reached, or null once it is through. */
  checkedUpTo: number | null;
  /** The state of the telegrams that the findings are of. */
  telegramsChecked: string;
  /** The revision at which the source's own findings were last noted. */
  baselineAt: number;
  /** Rises with every write, so that readers can tell when to look again. */
  revision: number;
}

export function readMeta<K extends keyof Meta>(db: Connection, key: K): Meta[K] | undefined {
  const text = db.value<string>('SELECT value FROM meta WHERE key = ?', key);
  return text === undefined ? undefined : (JSON.parse(text) as Meta[K]);
}

export function requireMeta<K extends keyof Meta>(db: Connection, key: K): Meta[K] {
  const value = readMeta(db, key);
  if (value === undefined) throw new Error(`The workspace lacks its ${key}.`);
  return value;
}

export function writeMeta<K extends keyof Meta>(db: Sink, key: K, value: Meta[K]): void {
  db.run('INSERT OR REPLACE INTO meta VALUES (?, ?)', key, JSON.stringify(value));
}

export function workspaceSettings(db: Connection): WorkspaceSettings {
  return { lineSpeed: 160, tolerance: 0.5, ...readMeta(db, 'settings') };
}
