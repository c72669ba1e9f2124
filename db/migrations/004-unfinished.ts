/**
 * What has been typed and is neither a record nor an edit yet. From this format on, notes also close and rate defects,
 * which needs no table: see railml/site/defects.ts.
 */
export const UNFINISHED = `
  -- field is a field's key, or see db/site/unfinished.ts. node is NULL once the asset has left the source, and label then names it.
  CREATE TABLE unfinished (
    seq INTEGER PRIMARY KEY AUTOINCREMENT, node INTEGER, label TEXT NOT NULL, field TEXT NOT NULL,
    who TEXT NOT NULL, at TEXT NOT NULL, data TEXT NOT NULL, UNIQUE (node, field)
  )
`;
