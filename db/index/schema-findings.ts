// The findings of the office's schema. They depend on files that this laptop has, so they last only while the workspace is open.
import type { Connection } from '../file/connection.ts';
import { forgetQuery } from '../queries/tables.ts';

export interface SchemaFinding {
  node: number;
  mark: string;
  field: string | null;
  message: string;
  cause: string;
  isNew: boolean;
}

export function makeRoomForSchemaFindings(db: Connection): void {
  db.exec(`
    CREATE TEMP TABLE schema_finding (
      node INTEGER NOT NULL, rule TEXT NOT NULL, mark TEXT NOT NULL, severity TEXT NOT NULL, field TEXT,
      message TEXT NOT NULL, measure REAL, fixes TEXT, cause TEXT, is_new INTEGER NOT NULL, PRIMARY KEY (node, mark)
    ) WITHOUT ROWID;
    CREATE INDEX temp.schema_finding_cause ON schema_finding (cause)`);
}

export function replaceSchemaFindings(db: Connection, findings: SchemaFinding[]): void {
  // The workspace's own file is not written, so this needs no lock on it.
  db.transaction('read', () => {
    db.run('DELETE FROM schema_finding');
    const sql = "INSERT INTO schema_finding VALUES (?, 'schema', ?, 'error', ?, ?, NULL, NULL, ?, ?)";
    for (const { node, mark, field, message, cause, isNew } of findings)
      db.run(sql, node, mark, field, message, cause, Number(isNew));
  });
  forgetQuery(db);
}
