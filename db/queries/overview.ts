import type { Version } from '../../railml/version.ts';
import { Connection } from '../file/connection.ts';
import { requireMeta } from '../file/meta.ts';
import { countUnexported } from '../index/changes.ts';

export interface Overview {
  name: string;
  sha256: string;
  bytes: number;
  version: Version;
  unexported: number;
  lastEdit: { who: string; at: string } | null;
}

/** Reads what a list of workspaces shows. Undefined if the file cannot be read: opening it then says why. */
export function overviewOf(path: string): Overview | undefined {
  let db: Connection | undefined;
  try {
    db = new Connection(path, { fileMustExist: true, timeout: 500 });
    const { name, sha256, bytes } = requireMeta(db, 'source');
    const lastEdit =
      db.row<Overview['lastEdit']>('SELECT who, at FROM step WHERE NOT undone ORDER BY seq DESC') ?? null;
    return {
      name,
      sha256,
      bytes,
      version: requireMeta(db, 'dialect').version,
      unexported: countUnexported(db),
      lastEdit,
    };
  } catch {
    return undefined;
  } finally {
    db?.close();
  }
}
