/** One history for each entity, in which the office is an author too. 003-versions.ts fills it from the old versions. */
export const HISTORY = `
  -- data is a History of railml/history/types.ts. An entity that has left the source keeps a key in addition.
  CREATE TABLE history (node INTEGER PRIMARY KEY, is_unsent INTEGER NOT NULL, data TEXT NOT NULL);
  CREATE INDEX history_unsent ON history (node) WHERE is_unsent;

  -- What undoing and redoing a merge go back to. Any other undo is an edit like the rest.
  CREATE TABLE step_history (
    step INTEGER NOT NULL REFERENCES step (seq) ON DELETE CASCADE,
    node INTEGER NOT NULL,
    before TEXT,
    after TEXT NOT NULL,
    UNIQUE (step, node)
  );
  ALTER TABLE step ADD COLUMN lineage_before TEXT;
  ALTER TABLE step ADD COLUMN lineage_after TEXT;

  -- The ids that updates have replaced, with what each is now. Tables from before still have them.
  CREATE TABLE former_id (id TEXT NOT NULL, revision TEXT NOT NULL, now TEXT NOT NULL, PRIMARY KEY (id, revision)) WITHOUT ROWID;

  -- The workspace as it was before each update, without index and photos, as a database in gzipped parts.
  CREATE TABLE snapshot (name TEXT NOT NULL, part INTEGER NOT NULL, bytes BLOB NOT NULL, UNIQUE (name, part));

  CREATE TEMP TABLE old_version AS SELECT * FROM version;
  DROP VIEW live_version;
  DROP TABLE version
`;
