import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { Refusal } from '../../railml/refusal.ts';
import { FORMAT } from '../migrations/index.ts';
import { whenFree } from './patience.ts';

/** "TRKS" */
export const APPLICATION_ID = 0x54524b53;

const SQLITE_MAGIC = 'SQLite format 3\0';
const HEADER_BYTES = 100;

/** What the first bytes of a SQLite file say. Reading them gives SQLite no chance to write. */
export interface Header {
  isWorkspace: boolean;
  format: number;
  /** Whether its latest changes may lie in a `-wal` file, as format 1 kept them. */
  usesLog: boolean;
}

/** A file's first bytes, or all of a shorter one. */
export function headOf(path: string, length: number, from = 0): Buffer {
  const [file, head] = [whenFree(() => openSync(path, 'r')), Buffer.alloc(length)];
  try {
    return head.subarray(0, readSync(file, head, 0, length, from));
  } finally {
    closeSync(file);
  }
}

/** Undefined for the head of any other file. */
export function headerIn(head: Buffer): Header | undefined {
  const bytes = Buffer.concat([head], HEADER_BYTES);
  if (bytes.toString('latin1', 0, SQLITE_MAGIC.length) !== SQLITE_MAGIC) return undefined;
  return {
    isWorkspace: bytes.readUInt32BE(68) === APPLICATION_ID,
    format: bytes.readUInt32BE(60),
    usesLog: bytes.readUInt8(19) === 2,
  };
}

export function headerOf(path: string): Header | undefined {
  return headerIn(headOf(path, HEADER_BYTES));
}

export function isDatabase(path: string): boolean {
  return headerOf(path) !== undefined;
}

export function refuseNewer(name: string, format: number): void {
  if (format <= FORMAT) return;
  throw new Refusal(
    `${name} was saved by a newer Trackside (format ${format}; this one reads up to ${FORMAT}). Update Trackside to open it.`,
  );
}

/** Refuses all but a workspace that this Trackside can read. */
export function checkHeader(path: string, name: string = basename(path)): Header {
  const header = headerOf(path);
  if (!header) throw new Refusal(`${name} is not a Trackside workspace. A railML file must be imported first.`);
  if (!header.isWorkspace) throw new Refusal(`${name} is another program’s database, not a Trackside workspace.`);
  refuseNewer(name, header.format);
  return header;
}
