/**
 * What a workspace cannot do without. A node's key is its offset in the source, so these tables
 * mean the same however the index is built.
 */
export const FIRST_FORMAT = `
  CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

  -- The imported bytes. start and length count UTF-16 code units of the decoded text.
  CREATE TABLE chunk (start INTEGER PRIMARY KEY, length INTEGER NOT NULL, bytes BLOB NOT NULL);

  -- Nodes that the source does not have.
  CREATE TABLE addition (key INTEGER PRIMARY KEY, parent INTEGER NOT NULL, tag TEXT NOT NULL);

  -- Each node that differs from the source. NULL means removed.
  CREATE TABLE patch (key INTEGER PRIMARY KEY, xml TEXT);

  CREATE TABLE step (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    label TEXT NOT NULL,
    who TEXT NOT NULL,
    at TEXT NOT NULL,
    subject INTEGER,
    undone INTEGER NOT NULL DEFAULT 0
  );
  CREATE TABLE step_node (
    step INTEGER NOT NULL REFERENCES step (seq) ON DELETE CASCADE,
    key INTEGER NOT NULL,
    before TEXT,
    after TEXT,
    UNIQUE (step, key)
  );
  CREATE INDEX step_node_key ON step_node (key);

  -- Site records and accepted warnings. A note without a step is beyond undo.
  CREATE TABLE note (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    step INTEGER REFERENCES step (seq) ON DELETE CASCADE,
    node INTEGER,
    orphan_of TEXT,
    type TEXT NOT NULL,
    who TEXT NOT NULL,
    at TEXT NOT NULL,
    data TEXT NOT NULL
  );
  CREATE INDEX note_node ON note (node, type);
  CREATE INDEX note_step ON note (step);
  CREATE INDEX note_type ON note (type, at);
  CREATE VIEW live_note AS SELECT * FROM note n WHERE NOT EXISTS (SELECT 1 FROM step WHERE seq = n.step AND undone);

  -- Each value that a field was given, here or in a workspace that was merged in. See versions.ts.
  CREATE TABLE version (
    seq INTEGER PRIMARY KEY, step INTEGER REFERENCES step (seq) ON DELETE CASCADE, node INTEGER NOT NULL,
    field TEXT NOT NULL, token TEXT NOT NULL, value TEXT NOT NULL, who TEXT NOT NULL, at TEXT NOT NULL
  );
  CREATE INDEX version_node ON version (node, field);
  CREATE INDEX version_step ON version (step) WHERE step IS NOT NULL;
  CREATE VIEW live_version AS SELECT * FROM version v WHERE NOT EXISTS (SELECT 1 FROM step WHERE seq = v.step AND undone);

  -- id is the checksum of bytes, which come last so that a thumbnail is read without them.
  CREATE TABLE photo (id TEXT PRIMARY KEY, type TEXT NOT NULL, thumbnail BLOB NOT NULL, bytes BLOB NOT NULL);

  -- An asset's values at a CSV export of its table, kept once it changes afterwards.
  CREATE TABLE former (
    kind TEXT NOT NULL, id TEXT NOT NULL, export INTEGER NOT NULL, vals TEXT NOT NULL, applied TEXT NOT NULL,
    PRIMARY KEY (kind, id, export)
  );

  -- The net changes as they stood at the last railML export.
  CREATE TABLE exported (node INTEGER NOT NULL, field TEXT NOT NULL, after TEXT NOT NULL, PRIMARY KEY (node, field)) WITHOUT ROWID;
`;
