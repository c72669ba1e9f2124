import type { Note } from '../../db/site/notes.ts';
import { recordWithId, type StoredRecord } from '../../db/site/records.ts';
import type { SqlStore } from '../../db/store.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { MEASURE_WORDS } from '../../railml/catalogue/site.ts';
import { labelOf } from '../../railml/nodes.ts';
import { Refusal } from '../../railml/refusal.ts';
import { adopt } from '../../railml/site/adopt.ts';
import type { Measure } from '../../railml/site/record.ts';
import type { Edited } from '../edits/fields.ts';

function existing(store: SqlStore, id: string): StoredRecord {
  const found = recordWithId(store.db, id);
  if (!found || found.isWithdrawn) throw new Refusal('That site record is no longer in force.');
  return found;
}

export function addWithdrawal(store: SqlStore, { id, node, orphanOf }: Note, label: string): Edited {
  store.addNote({ node, orphanOf, type: 'withdrawal', data: { record: id } });
  return { label, subject: node, notices: [] };
}

/** A record that was made by mistake stays in the asset's history, but no longer counts. */
export function withdraw(store: SqlStore, id: string): Edited {
  return addWithdrawal(store, existing(store, id), 'Strike out a site record');
}

export function adoptMeasurement(store: SqlStore, id: string, measure: Measure): Edited {
  const { node, data } = existing(store, id);
  const [asset, value] = [node === null ? undefined : assetOfNode(store, node), data.measured[measure]];
  if (!asset || value === null) throw new Refusal('There is no such measurement of an asset in the file.');
  const label = `Adopt the measured ${MEASURE_WORDS[measure].toLowerCase()} of ${labelOf(asset)}`;
  return { label, subject: asset.key, notices: adopt(store, asset, measure, value) };
}
