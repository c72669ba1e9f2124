/** In railML 2, an asset that moves to another track keeps its key and is written in another container. */
export const RELOCATION = `
  -- parent is the container that a node is in now, and home the one that it was imported or added in.
  CREATE TABLE relocation (key INTEGER PRIMARY KEY, parent INTEGER NOT NULL, home INTEGER NOT NULL);

  -- NULL means at home.
  ALTER TABLE step_node ADD COLUMN parent_before INTEGER;
  ALTER TABLE step_node ADD COLUMN parent_after INTEGER
`;
