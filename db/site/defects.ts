import { assetOfNode } from '../../railml/assets/halves.ts';
import type { Result } from '../../railml/catalogue/results.ts';
import type { Asset, Model } from '../../railml/model.ts';
import { defectsAmong, worstOf, type Defect } from '../../railml/site/defects.ts';
import type { Connection } from '../file/connection.ts';
import { NOTE_COLUMNS, toNote, type Note, type NoteRow } from './notes.ts';
import { perRevision } from './per-revision.ts';
import { WITHDRAWN } from './records.ts';

const IS_FAULT = "data ->> 'result' <> 'ok'";

/** Open and closed, the oldest first. */
export const allDefects = perRevision((db): Defect[] => {
  const notes = <Data>(type: Note['type'], condition = '1'): Note<Data>[] =>
    db
      .rows<NoteRow>(`SELECT ${NOTE_COLUMNS} FROM live_note WHERE type = ? AND (${condition}) ORDER BY at, seq`, type)
      .map(toNote<Data>);
  return defectsAmong({
    records: notes('site', `${IS_FAULT} OR node IN (SELECT node FROM note WHERE type = 'site' AND ${IS_FAULT})`),
    closures: notes('closure'),
    ratings: notes('rating'),
    withdrawals: notes('withdrawal'),
  });
});

export const defectsById = perRevision((db) => new Map(allDefects(db).map((defect) => [defect.id, defect])));

export function openDefects(db: Connection): Defect[] {
  return allDefects(db).filter(({ closed }) => !closed);
}

const inspectedNodes = perRevision(
  (db) =>
    new Set(db.values<number>(`SELECT node FROM live_note WHERE type = 'site' AND node NOTNULL AND NOT ${WITHDRAWN}`)),
);

/** How the assets stand after all site records, by their keys. */
export class Standings {
  readonly #inspected: Set<number>;
  readonly #open = new Map<number, Defect[]>();

  constructor(model: Model & { db: Connection }) {
    this.#inspected = inspectedNodes(model.db);
    for (const defect of openDefects(model.db)) {
      const asset = assetOfNode(model, defect.node ?? -1);
      for (const key of [asset?.key, asset?.group])
        if (typeof key === 'number') this.#open.set(key, [...this.openOn(key), defect]);
    }
  }

  /** A group has its balises' too. */
  openOn(key: number): Defect[] {
    return this.#open.get(key) ?? [];
  }

  ownOf({ key, half }: Asset): Defect[] {
    return this.openOn(key).filter(({ node }) => node === key || node === half);
  }

  isInspected(key: number): boolean {
    return this.#inspected.has(key);
  }

  /** The worst that is open, whatever the latest record says. */
  resultOf(key: number): Result | null {
    return worstOf(this.openOn(key)) ?? (this.isInspected(key) ? 'ok' : null);
  }

  get inspected(): number[] {
    return [...this.#inspected];
  }

  get faulty(): number[] {
    return [...this.#open.keys()];
  }
}

const known = new WeakMap<Defect[], Standings>();

/** It is worked out again whenever the defects are, which is after each edit. */
export function standingsOf(model: Model & { db: Connection }): Standings {
  const defects = allDefects(model.db);
  const standings = known.get(defects) ?? new Standings(model);
  known.set(defects, standings);
  return standings;
}
