import type { SqlModel } from '../index/model.ts';

/** Groups, and balises in none: what sends one message. Those without a km come last. */
export function sendersByKm(model: SqlModel): number[] {
  model.settle();
  return model.db.values(
    `SELECT key FROM asset WHERE kind = 'balise-groups' OR (kind = 'balises' AND grp ISNULL AND element NOTNULL)
     ORDER BY line_rank ISNULL, line_rank, mileage, key`,
  );
}

export function statesIdentities(model: SqlModel): boolean {
  model.settle();
  return model.db.value('SELECT 1 FROM asset WHERE nid_bg NOTNULL LIMIT 1') !== undefined;
}

/** The balises and groups that have one of these as their name or id in lower case, with which that is. */
export function sendersCalled(model: SqlModel, names: string[]): [name: string, key: number][] {
  model.settle();
  const by = (column: string): string =>
    `SELECT lower(n.${column}), a.key FROM asset a CROSS JOIN node n ON n.key = a.key
     WHERE a.kind IN ('balises', 'balise-groups') AND lower(n.${column}) IN (SELECT value FROM json_each(?))`;
  const listed = JSON.stringify(names);
  return names.length === 0 ? [] : model.db.tuples(`${by('name')} UNION ${by('id')}`, listed, listed);
}
