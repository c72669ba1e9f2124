import { EQUIPMENT_KEYS, type EquipmentKey } from '../../railml/catalogue/equipment.ts';
import type { Asset } from '../../railml/model.ts';
import { NO_EQUIPMENT, type Equipment } from '../../railml/site/record.ts';
import type { Connection } from '../file/connection.ts';
import { perRevision } from './per-revision.ts';
import { WITHDRAWN } from './records.ts';

// What a record only carries along does not count here, or a colleague's "in order" would bring back the serial number
// of a unit that has been replaced.

/** The latest value that a record on these nodes states. A replacement states all three, be they empty. */
function latestSql(key: EquipmentKey, nodes: string): string {
  return `(SELECT nullif(e.data ->> '${key}', '') FROM live_note e
    WHERE e.node IN (${nodes}) AND +e.type = 'site' AND (e.data ->> '${key}' <> '' OR e.data -> 'replaced' NOTNULL)
      AND NOT e.${WITHDRAWN} ORDER BY e.at DESC, e.seq DESC LIMIT 1)`;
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

export const equippedNodes = perRevision((db) => new Set(db.values<number>(EQUIPPED_NODES)));

export function equipmentOf(db: Connection, asset: Pick<Asset, 'key' | 'half'>): Equipment {
  const columns = EQUIPMENT_KEYS.map((key) => `coalesce(${latestSql(key, 'a.key, a.half')}, '') AS ${key}`);
  const sql = `SELECT ${columns.join(', ')} FROM (SELECT ? AS key, ? AS half) a`;
  return db.row<Equipment>(sql, asset.key, asset.half) ?? NO_EQUIPMENT;
}

export function nodesFittedWith(db: Connection, serial: string): number[] {
  const stating = "SELECT DISTINCT node FROM live_note WHERE type = 'site' AND data ->> 'serial' = ?";
  return serial === ''
    ? []
    : db.values(`SELECT node FROM (${stating}) a WHERE ${latestSql('serial', 'a.node')} = ?`, serial, serial);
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
