import { EQUIPMENT_KEYS, type EquipmentKey } from '../../railml/catalogue/equipment.ts';
import type { Asset } from '../../railml/model.ts';
import { NO_EQUIPMENT, type Equipment } from '../../railml/site/record.ts';
import type { Connection } from '../file/connection.ts';
import { perRevision } from './per-revision.ts';
import { WITHDRAWN } from './records.ts';

// A record stores only the equipment that it changes. Were it to store what it carries along, a colleague's "in order"
// would bring back the serial number of a unit that has been replaced.

/** The latest value that a record on these nodes states. A replacement states all three, be they empty. */
function latestSql(key: EquipmentKey, nodes: string, condition = '1'): string {
  return `(SELECT nullif(e.data ->> '${key}', '') FROM live_note e
    WHERE e.node IN (${nodes}) AND +e.type = 'site' AND (e.data ->> '${key}' <> '' OR e.data -> 'replaced' NOTNULL)
      AND NOT e.${WITHDRAWN} AND ${condition} ORDER BY e.at DESC, e.seq DESC LIMIT 1)`;
}

const EQUIPPED_NODES = `SELECT node FROM note WHERE type = 'site' AND node NOTNULL
  AND ${EQUIPMENT_KEYS.map((key) => `(data ->> '${key}')`).join(' || ')} <> ''`;

/** For a query that knows the asset as `a`. */
export function equipmentSql(key: EquipmentKey): string {
  return `iif(a.key IN (${EQUIPPED_NODES}) OR a.half IN (${EQUIPPED_NODES}), ${latestSql(key, 'a.key, a.half')}, NULL)`;
}

/** The nodes at which a unit with a serial number is or was fitted. It takes a folded part of that number. */
export const NODES_WITH_SERIAL = `SELECT node FROM live_note WHERE type = 'site' AND NOT ${WITHDRAWN}
  AND instr(folded((data ->> 'serial') || char(10) || coalesce(data ->> '$.replaced.serial', '')), ?)`;

function selectAll(nodes: string, condition?: string): string {
  return `SELECT ${EQUIPMENT_KEYS.map((key) => `coalesce(${latestSql(key, nodes, condition)}, '') AS ${key}`).join(', ')}`;
}

export const equippedNodes = perRevision((db) => new Set(db.values<number>(EQUIPPED_NODES)));

export function equipmentOf(db: Connection, asset: Pick<Asset, 'key' | 'half'>): Equipment {
  const sql = `${selectAll('a.key, a.half')} FROM (SELECT ? AS key, ? AS half) a`;
  return db.row<Equipment>(sql, asset.key, asset.half) ?? NO_EQUIPMENT;
}

/** What was fitted once a record had been made. */
export function equipmentAt(db: Connection, record: string): Equipment {
  const sql = `${selectAll('r.node', '(e.at, e.seq) <= (r.at, r.seq)')} FROM note r WHERE r.id = ?`;
  return db.row<Equipment>(sql, record) ?? NO_EQUIPMENT;
}

/** Assets with their equipment among their values, as the tables have them. */
export function withEquipment(db: Connection, assets: Asset[]): Asset[] {
  const nodes = equippedNodes(db);
  return assets.map((asset) => {
    if (!nodes.has(asset.key) && !nodes.has(asset.half ?? -1)) return asset;
    const stated = Object.entries(equipmentOf(db, asset)).filter(([, value]) => value !== '');
    return { ...asset, values: { ...asset.values, ...Object.fromEntries(stated) } };
  });
}
