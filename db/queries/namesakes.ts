import { sortKey } from '../../railml/catalogue/sorting.ts';
import { numberOf } from '../../railml/catalogue/values.ts';
import type { Asset } from '../../railml/model.ts';
import type { Parameter } from '../file/connection.ts';
import type { SqlModel } from '../index/model.ts';

// Namesakes are the rows of a table that have one name and one km, or neither. The index of the km order finds them.
const NAMESAKES = 'FROM asset INDEXED BY asset_kind WHERE kind = ? AND line_rank IS ? AND mileage IS ? AND sort = ?';
const MOST_COMPARED = 8;

function likenessOf({ kind, lineRank, values, name, id }: Asset): Parameter[] {
  return [kind, lineRank, numberOf(values['mileage']), sortKey(name ?? id ?? '')];
}

/** The first few of an asset's namesakes. */
export function namesakesOf(model: SqlModel, asset: Asset): Asset[] {
  model.settle();
  return model.db
    .values<number>(`SELECT key ${NAMESAKES} AND key <> ? LIMIT ${MOST_COMPARED}`, ...likenessOf(asset), asset.key)
    .flatMap((key) => model.asset(key) ?? []);
}

/** Which of its namesakes an asset is in the file, from 1. */
export function numberAmongNamesakes(model: SqlModel, asset: Asset): number {
  model.settle();
  return model.db.value<number>(`SELECT count(*) ${NAMESAKES} AND key <= ?`, ...likenessOf(asset), asset.key) ?? 1;
}
