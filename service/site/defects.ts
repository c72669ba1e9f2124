import { sort } from 'd3-array';
import type { SqlModel } from '../../db/index/model.ts';
import { allDefects, openDefects } from '../../db/site/defects.ts';
import { recordWithId } from '../../db/site/records.ts';
import type { SqlStore } from '../../db/store.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { shortList } from '../../railml/catalogue/display.ts';
import type { DefectSeverity } from '../../railml/catalogue/results.ts';
import { defectNumber, SEVERITY_WORDS } from '../../railml/catalogue/site.ts';
import type { Asset } from '../../railml/model.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Closure, Defect, Rating, Withdrawal } from '../../railml/site/defects.ts';
import type { Edited } from '../edits/fields.ts';
import { subjectOf, type Subject } from './subject.ts';

export type DescribedDefect = Defect & Subject;

/** Fewer characters of an id than this may be a slip. */
const SHORTEST_NUMBER = 4;
const URGENCY = Object.keys(SEVERITY_WORDS);

function describe(model: SqlModel, defect: Defect): DescribedDefect {
  const record = recordWithId(model.db, defect.id);
  return { ...defect, ...subjectOf(model, defect.node, record?.orphanOf ?? null, record?.data.design.mileage) };
}

function inOrder(defects: DescribedDefect[]): DescribedDefect[] {
  return sort(
    defects,
    ({ closed }) => Number(closed !== null),
    ({ severity }) => URGENCY.indexOf(severity),
    ({ place }) => place.mileage ?? Infinity,
  );
}

/** The open ones first, then the most urgent, then by km. */
export function listDefects(model: SqlModel, which: 'open' | 'all'): DescribedDefect[] {
  const defects = which === 'all' ? allDefects(model.db) : openDefects(model.db);
  return inOrder(defects.map((defect) => describe(model, defect)));
}

/** An asset's own, open or closed, and the open ones of its balises. */
export function defectsOf(model: SqlModel, { key }: Asset): DescribedDefect[] {
  const defects = allDefects(model.db).filter(({ node, closed, isStruckOut }) => {
    const asset = isStruckOut ? undefined : assetOfNode(model, node ?? -1);
    return asset?.key === key || (asset?.group === key && !closed);
  });
  return inOrder(defects.map((defect) => describe(model, defect)));
}

/** By its id, or by the start of that. */
function defectCalled(model: SqlModel, name: string): DescribedDefect {
  const start = name.trim().toLowerCase();
  const [defect, ...others] = allDefects(model.db).filter(
    ({ id }) => start.length >= SHORTEST_NUMBER && id.startsWith(start),
  );
  if (!defect) throw new Refusal(`There is no defect "${name}".`);
  if (others.length > 0)
    throw new Refusal(
      `"${name}" is the start of several defects: ${shortList([defect, ...others].map(({ id }) => id))}.`,
    );
  return describe(model, defect);
}

function openDefect(model: SqlModel, name: string): DescribedDefect {
  const defect = defectCalled(model, name);
  const { closed, id, label } = defect;
  if (closed)
    throw new Refusal(`Defect ${defectNumber(id)} of ${label} is already closed, by ${closed.who}: ${closed.how}`);
  return defect;
}

function sayOf(
  store: SqlStore,
  { id, node }: Defect,
  note:
    { type: 'closure'; data: Closure } | { type: 'rating'; data: Rating } | { type: 'withdrawal'; data: Withdrawal },
): void {
  store.addNote({ node, orphanOf: recordWithId(store.db, id)?.orphanOf ?? null, ...note });
}

/** `record` is the id of the site record that closes it, if one does. */
export function addClosure(store: SqlStore, defect: Defect, how: string, record?: string): void {
  const after = defect.sightings.map(({ id }) => id);
  sayOf(store, defect, { type: 'closure', data: { defect: defect.id, how, after, record } });
}

function edited(verb: string, { id, label, asset }: DescribedDefect, rest = ''): Edited {
  return { label: `${verb} defect ${defectNumber(id)} of ${label}${rest}`, subject: asset?.key ?? null, notices: [] };
}

export function closeDefect(store: SqlStore, name: string, how: string): Edited {
  const defect = openDefect(store, name);
  if (how.trim() === '') throw new Refusal('Say how the defect was mended, or why it is closed.');
  addClosure(store, defect, how.trim());
  return edited('Close', defect);
}

export function reopenDefect(store: SqlStore, name: string): Edited {
  const defect = defectCalled(store, name);
  if (defect.isStruckOut) throw new Refusal('Its record was struck out. Record the defect anew.');
  for (const record of defect.closures) sayOf(store, defect, { type: 'withdrawal', data: { record } });
  return edited('Reopen', defect);
}

/** Whoever rates a defect has looked into it, so it no longer needs a look. */
export function rateDefect(store: SqlStore, name: string, severity?: DefectSeverity): Edited {
  const defect = openDefect(store, name);
  sayOf(store, defect, { type: 'rating', data: { defect: defect.id, severity } });
  return edited('Keep', defect, severity ? ` open as ${severity}` : ' open');
}
