import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Connection } from '../../db/file/connection.ts';
import { lineageOf, tokensOf } from '../../db/history/stored.ts';
import { shortToken, type Mark } from '../../railml/history/mark.ts';

/** The hidden sheet that has the mark in its first column, and the drop-downs' values in the others. */
export const HIDDEN_SHEET = 'Trackside';

const PER_CELL = 8000;
const markSchema = z.object({ id: z.string().max(100), revisions: z.array(z.string()), versions: z.array(z.string()) });

export function newMark(db: Connection): Mark {
  return { id: randomUUID(), revisions: lineageOf(db).map(({ id }) => id), versions: tokensOf(db).map(shortToken) };
}

export function markCells(mark: Mark): string[] {
  return JSON.stringify(mark).match(new RegExp(`.{1,${PER_CELL}}`, 'g')) ?? [];
}

/** A workbook whose mark is damaged is judged by its values, like a CSV. */
export function markIn(cells: unknown[]): Mark | undefined {
  try {
    return markSchema.parse(JSON.parse(cells.join('')));
  } catch {
    return undefined;
  }
}
