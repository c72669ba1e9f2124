import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Asset } from '../../railml/model.ts';
import type { SqlModel } from '../index/model.ts';
import { equippedNodes, withEquipment } from '../site/equipment.ts';

const MOST_READ_WHOLE = 1500;
const SAMPLED = 600;
const MOST_EDITED = 200;
/** Steps of this share never fall in with a pattern in the rows, such as the two balises of each group. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

function spread(keys: number[]): number[] {
  if (keys.length <= MOST_READ_WHOLE) return keys;
  const stride = keys.length / SAMPLED;
  return Array.from({ length: SAMPLED }, (_, step) => keys[Math.floor((step + ((step * GOLDEN) % 1)) * stride)] ?? -1);
}

/** All rows of a small table. Of a large one, a bounded number from all along its lines, and some with edits or equipment. */
export function sampleOf(model: SqlModel, kind: Kind): Asset[] {
  model.settle();
  const { db } = model;
  const [all = []] = db.parsed<number[]>(
    'SELECT json_group_array(key) FROM asset INDEXED BY asset_kind WHERE kind = ?',
    kind,
  );
  const edited = db.values<number>(
    `SELECT DISTINCT a.key FROM change c CROSS JOIN asset a ON a.key = c.node WHERE a.kind = ? LIMIT ${MOST_EDITED}`,
    kind,
  );
  const equipped = db.values<number>(
    `SELECT a.key FROM json_each(?) e CROSS JOIN asset a ON a.key = e.value WHERE a.kind = ? LIMIT ${MOST_EDITED}`,
    JSON.stringify([...equippedNodes(db)]),
    kind,
  );
  return withEquipment(db, model.assetsWithKeys([...spread(all), ...edited, ...equipped]));
}
