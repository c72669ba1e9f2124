import type { Sink } from '../file/connection.ts';

/** Raise this whenever the index's tables, or what is derived into them, change: it is then rebuilt on opening. */
export const INDEX_VERSION = 4;

const TABLES: Record<string, string> = {
  // stop and end are NULL on added nodes. A removed node keeps its row, for its place in the source.
  node: `(
    key INTEGER PRIMARY KEY, parent INTEGER, host INTEGER, tag TEXT NOT NULL, stop INTEGER, end INTEGER,
    gone INTEGER NOT NULL, id TEXT, name TEXT, details TEXT
  )`,
  inner_id:
    '(node INTEGER NOT NULL, seq INTEGER NOT NULL, id TEXT NOT NULL, tag TEXT NOT NULL, PRIMARY KEY (node, seq)) WITHOUT ROWID',
  link: '(node INTEGER NOT NULL, via TEXT NOT NULL, target TEXT NOT NULL, PRIMARY KEY (node, via, target)) WITHOUT ROWID',
  // The nodes that state both a place on a net element and its mileage, unless the element says it all itself.
  pair: '(node INTEGER NOT NULL, element TEXT NOT NULL, PRIMARY KEY (node, element)) WITHOUT ROWID',
  // An asset's own values are in its nodes. extra has those that are derived or inherited, and inherited their sources.
  // line_rank is NULL exactly where mileage is.
  asset: `(
    key INTEGER PRIMARY KEY, kind TEXT NOT NULL, tag TEXT NOT NULL, half INTEGER, grp INTEGER, track INTEGER,
    element INTEGER, share REAL, offset REAL, line_rank INTEGER, mileage REAL, nid_c INTEGER, nid_bg INTEGER,
    sort TEXT NOT NULL, search TEXT NOT NULL, extra TEXT NOT NULL, inherited TEXT
  )`,
  finding: `(
    node INTEGER NOT NULL, rule TEXT NOT NULL, mark TEXT NOT NULL, severity TEXT NOT NULL, field TEXT,
    message TEXT NOT NULL, measure REAL, fixes TEXT, cause TEXT, PRIMARY KEY (node, rule, mark)
  ) WITHOUT ROWID`,
  // The findings that the source has without the edits.
  baseline:
    '(node INTEGER NOT NULL, rule TEXT NOT NULL, mark TEXT NOT NULL, severity TEXT NOT NULL, PRIMARY KEY (node, rule, mark)) WITHOUT ROWID',
  // Net differences from the source. field is empty for a whole node, and before and after are JSON.
  change: `(
    node INTEGER NOT NULL, field TEXT NOT NULL, change TEXT NOT NULL, before TEXT NOT NULL, after TEXT NOT NULL,
    PRIMARY KEY (node, field)
  ) WITHOUT ROWID`,
};

export const NODE_INDEXES = [
  'CREATE INDEX node_id ON node (id) WHERE id IS NOT NULL',
  'CREATE INDEX node_parent ON node (parent, tag)',
  'CREATE INDEX node_host ON node (host) WHERE host IS NOT NULL',
  'CREATE INDEX inner_id_id ON inner_id (id)',
  'CREATE INDEX link_target ON link (target, via)',
  'CREATE INDEX pair_element ON pair (element)',
];

/** An asset that is not simply in service. */
export const IS_MARKED = `instr(extra, '"valid') OR (instr(extra, '"state":') AND NOT instr(extra, '"state":"operational"'))`;

export const ASSET_INDEXES = [
  'CREATE INDEX finding_cause ON finding (rule, cause) WHERE cause IS NOT NULL',
  // The km order, and in it the rows that have one name at one place.
  'CREATE INDEX asset_kind ON asset (kind, line_rank, mileage, sort)',
  "CREATE INDEX asset_group_tag ON asset (tag) WHERE kind = 'balise-groups'",
  'CREATE INDEX asset_element ON asset (element, offset)',
  'CREATE INDEX asset_identity ON asset (nid_bg, nid_c) WHERE nid_bg IS NOT NULL',
];

/** Makes the index's tables anew, without their indexes: those are quicker to build after the rows. */
export function resetIndex(db: Sink): void {
  for (const [name, columns] of Object.entries(TABLES))
    db.exec(`DROP TABLE IF EXISTS ${name}; CREATE TABLE ${name} ${columns}`);
  // This one has few entries, so it is quicker to keep up than to search every row for afterwards.
  db.exec(`CREATE INDEX asset_marked ON asset (kind) WHERE ${IS_MARKED}`);
}
