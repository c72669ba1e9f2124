/** The code of an error of the system or of SQLite, or nothing. */
export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** An error like SQLite's own for a damaged file. */
export function damage(cause: string): Error {
  return Object.assign(new Error(cause), { code: 'SQLITE_CORRUPT' });
}

/** An error like SQLite's own for a lock that was not to be had. */
export function busy(): Error {
  return Object.assign(new Error('database is locked'), { code: 'SQLITE_BUSY' });
}

export function isBusy(error: unknown): boolean {
  return codeOf(error).startsWith('SQLITE_BUSY');
}
