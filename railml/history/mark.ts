import { lastingVersions } from './past.ts';
import type { FieldHistory } from './types.ts';

/** What a workbook carries, so that any laptop can tell which changes its maker knew of. */
export interface Mark {
  id: string;
  /** The office's revisions that its workspace had seen. */
  revisions: string[];
  /** The crews' versions that its workspace had, as short tokens. */
  versions: string[];
}

/** A part of a token is enough among the versions of one field, and keeps the mark small. */
export function shortToken(token: string): string {
  return token.length > 12 ? token.slice(0, 6) + token.slice(-6) : token;
}

/** Tells whether a field has had a change that a workbook neither knew of nor made. */
export function changedSince({ id, revisions, versions }: Mark): (field: FieldHistory) => boolean {
  const known = new Set(versions);
  return (field) =>
    field.office.slice(1).some(([revision]) => !revisions.includes(revision)) ||
    lastingVersions(field.versions).some(
      ({ token, cause, workbook }) => cause !== 'consequence' && workbook !== id && !known.has(shortToken(token)),
    );
}
