import { isMileage } from '../../railml/catalogue/display.ts';
import { halfTagIn } from '../../railml/catalogue/elements.ts';
import { isEquipment } from '../../railml/catalogue/equipment.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import { KINDS, standsAtPoint, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { folded } from '../../railml/catalogue/sorting.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Parameter } from '../file/connection.ts';
import type { SqlModel } from '../index/model.ts';
import { sqlList } from '../index/tags.ts';
import { standingsOf } from '../site/defects.ts';
import { equipmentSql } from '../site/equipment.ts';
import { NODES_WITH_PROBLEMS } from './findings.ts';
import { searchSql } from './search-sql.ts';
import { joined, sql, type Sql } from './sql.ts';

export type Filter =
  | { key: string; test: 'is'; value: string | boolean }
  | { key: string; test: 'contains'; value: string }
  | { key: string; test: 'between'; from: number | null; to: number | null }
  | { key: string; test: 'stated' | 'unstated' }
  | { key: 'state'; test: 'state'; value: State };

export const STATES = ['edited', 'problems', 'uninspected', 'ok', 'faulty', 'unplaced'] as const;
export type State = (typeof STATES)[number];

export interface Query {
  kind: Kind;
  search: string;
  filters: Filter[];
  /** Null is the order of the file. */
  sort: { key: string; descending: boolean } | null;
}

export const UNPLACED = `+a.kind IN (${sqlList(KINDS.filter(standsAtPoint))}) AND (a.element IS NULL OR coalesce(a.share, a.mileage) IS NULL)`;

function stateSql(model: SqlModel, state: State): Sql {
  const among = (keys: number[]): Sql => sql('a.key IN (SELECT value FROM json_each(?))', JSON.stringify(keys));
  const standings = standingsOf(model);
  switch (state) {
    case 'uninspected':
      return sql('a.key NOT IN (SELECT value FROM json_each(?))', JSON.stringify(standings.inspected));
    case 'ok':
      return among(standings.inspected.filter((key) => standings.resultOf(key) === 'ok'));
    case 'faulty':
      return among(standings.faulty);
    case 'unplaced':
      return sql(UNPLACED);
    case 'problems':
      return sql(`a.key IN (${NODES_WITH_PROBLEMS})`);
    case 'edited':
      return sql('a.key IN (SELECT node FROM change) OR a.half IN (SELECT node FROM change)');
  }
}

/** The JSON texts that can hold a field, each with its path. Keys come from the catalogue, never from users. */
function placesOf({ key, place }: Field): [json: string, path: string][] {
  const holder = halfTagIn(key) ? 'coalesce(a.half, a.key)' : 'a.key';
  const own: [string, string] = [`(SELECT details FROM node WHERE key = ${holder})`, `'$.values."${key}"'`];
  const extra: [string, string] = [`iif(instr(a.extra, '"${key}"'), a.extra, NULL)`, `'$."${key}"'`];
  return place || key === 'coordinates' ? [own, extra] : [extra];
}

function valueSql(field: Field, operator: '->' | '->>' = '->>'): string {
  if (field.key === 'mileage') return 'a.mileage';
  if (isEquipment(field.key))
    return operator === '->' ? `json_quote(${equipmentSql(field.key)})` : equipmentSql(field.key);
  return `coalesce(${placesOf(field)
    .map(([json, path]) => `${json} ${operator} ${path}`)
    .join(', ')}, NULL)`;
}

function nameSql(id: string): string {
  return `coalesce((SELECT name FROM node WHERE id = ${id} AND NOT gone), ${id})`;
}

function fieldFor(fields: Field[], key: string): Field {
  const field = fields.find((each) => each.key === key);
  if (!field) throw new Refusal(`The table has no column "${key}".`);
  return field;
}

function filterSql(model: SqlModel, fields: Field[], filter: Filter): Sql {
  if (filter.test === 'state') return stateSql(model, filter.value);
  const field = fieldFor(fields, filter.key);
  const value = valueSql(field);
  const anyItem = (test: string, ...parameters: Parameter[]): Sql =>
    sql(`EXISTS (SELECT 1 FROM json_each(${valueSql(field, '->')}) i WHERE ${test})`, ...parameters);
  switch (filter.test) {
    case 'stated':
      return sql(`${value} IS NOT NULL`);
    case 'unstated':
      return sql(`${value} IS NULL`);
    case 'between':
      return sql(`${value} BETWEEN ? AND ?`, filter.from ?? -Infinity, filter.to ?? Infinity);
    case 'is':
      if (typeof filter.value === 'string') {
        return field.list
          ? anyItem("i.value = ? OR instr(i.value, ? || '@') = 1", filter.value, filter.value)
          : sql(`${value} = ?`, filter.value);
      }
      return sql(field.type === 'flag' ? `coalesce(${value}, 0) = ?` : `${value} = ?`, filter.value ? 1 : 0);
    case 'contains': {
      const text = folded(filter.value);
      if (field.key === 'name')
        return sql(
          `instr(a.search, ?) AND instr(folded(coalesce(a.extra ->> 'name', (SELECT coalesce(name, id) FROM node WHERE key = a.key))), ?)`,
          text,
          text,
        );
      if (field.type !== 'reference') return anyItem('instr(folded(i.value), ?)', text);
      const id = "substr(i.value, 1, instr(i.value || '@', '@') - 1)";
      return anyItem(`instr(folded(${id} || ' ' || ${nameSql(id)}), ?)`, text);
    }
  }
}

export function whereSql(model: SqlModel, fields: Field[], query: Query): Sql {
  const filters = query.filters.map((filter) => filterSql(model, fields, filter));
  return joined([sql('a.kind = ?', query.kind), searchSql(model, query.search), ...filters], ' AND ');
}

function sortSql(field: Field): string {
  const column = { track: 'a.track', belongsToBaliseGroup: 'a.grp' }[field.key];
  if (column) return `(SELECT sort FROM asset WHERE key = ${column})`;
  if (field.key === 'name') return "nullif(a.sort, '')";
  // Only in railML 2 can a row have a line without a km.
  if (field.key === 'line' && !field.targets?.includes('line'))
    return `iif(${valueSql(field)} NOTNULL, a.line_rank, NULL)`;
  if (field.key === 'id') return 'sort_key((SELECT id FROM node WHERE key = a.key))';
  const value = valueSql(field);
  if (field.type === 'reference' && !field.list) return `sort_key(${nameSql(value)})`;
  return field.list || field.type === 'text' || field.type === 'id' ? `sort_key(${value})` : value;
}

/** What is not stated comes last either way. Km go line by line, and equal rows stay in that order. */
export function orderSql(fields: Field[], { sort }: Query): string {
  if (!sort) return 'a.key';
  const field = fieldFor(fields, sort.key);
  const way = sort.descending ? 'DESC' : 'ASC';
  if (isMileage(field)) return `a.line_rank ${way} NULLS LAST, ${valueSql(field)} ${way}, a.key`;
  return `${sortSql(field)} ${way} NULLS LAST, a.line_rank, a.mileage, a.key`;
}
