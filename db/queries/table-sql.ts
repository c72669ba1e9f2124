import { isMileage } from '../../railml/catalogue/display.ts';
import { halfTagIn } from '../../railml/catalogue/elements.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import { KINDS, standsAtPoint, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { readMileage, withPlainMinus, YARD } from '../../railml/catalogue/mileage.ts';
import { folded } from '../../railml/catalogue/sorting.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Parameter } from '../file/connection.ts';
import { sqlList } from '../index/tags.ts';
import { LATEST_RESULTS } from '../site/records.ts';
import { NODES_WITH_PROBLEMS } from './findings.ts';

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

/** SQL text, in which all that users typed is a parameter. It knows the asset as `a`. */
export interface Sql {
  text: string;
  parameters: Parameter[];
}

const sql = (text: string, ...parameters: Parameter[]): Sql => ({ text, parameters });

function joined(parts: Sql[], glue: string): Sql {
  return sql(parts.map((part) => `(${part.text})`).join(glue), ...parts.flatMap((part) => part.parameters));
}

export const UNPLACED = `+a.kind IN (${sqlList(KINDS.filter(standsAtPoint))}) AND (a.element IS NULL OR coalesce(a.share, a.mileage) IS NULL)`;

const STATE_SQL: Record<State, string> = {
  uninspected: `a.key NOT IN (SELECT node FROM ${LATEST_RESULTS})`,
  ok: `a.key IN (SELECT node FROM ${LATEST_RESULTS} WHERE result = 'ok')`,
  faulty: `a.key IN (SELECT node FROM ${LATEST_RESULTS} WHERE result <> 'ok')`,
  unplaced: UNPLACED,
  problems: `a.key IN (${NODES_WITH_PROBLEMS})`,
  edited: 'a.key IN (SELECT node FROM change) OR a.half IN (SELECT node FROM change)',
};

/** The JSON texts that can hold a field, each with its path. Keys come from the catalogue, never from users. */
function placesOf({ key, place }: Field): [json: string, path: string][] {
  const holder = halfTagIn(key) ? 'coalesce(a.half, a.key)' : 'a.key';
  const own: [string, string] = [`(SELECT details FROM node WHERE key = ${holder})`, `'$.values."${key}"'`];
  const extra: [string, string] = [`iif(instr(a.extra, '"${key}"'), a.extra, NULL)`, `'$."${key}"'`];
  return place || key === 'coordinates' ? [own, extra] : [extra];
}

function valueSql(field: Field, operator: '->' | '->>' = '->>'): string {
  if (field.key === 'mileage') return 'a.mileage';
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

function filterSql(fields: Field[], filter: Filter): Sql {
  if (filter.test === 'state') return sql(STATE_SQL[filter.value]);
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

/** "12.3" finds km 12.300 up to 12.399, and "12+345" that metre. Tables round, so half a metre less counts too. */
function mileageSql(word: string): Sql | undefined {
  // Without a mark or a sign between figures, K12 is a name.
  const typed = /^k\d+$/.test(word) ? null : readMileage(word, 'km');
  if (!typed) return undefined;
  const from = Math.abs(typed.metres) - (typed.step === 1 || typed.step === YARD ? typed.step / 2 : 1e-6);
  const to = Math.abs(typed.metres) + typed.step - 1e-6;
  return withPlainMinus(word).includes('-')
    ? sql('a.mileage BETWEEN ? AND ?', -to, -from)
    : sql('a.mileage BETWEEN ? AND ?', from, to);
}

/** The words of a search. A mileage is one, also where it is written with spaces. */
function wordsOf(search: string): string[] {
  const parts = folded(search).match(/\S+/g) ?? [];
  const words: string[] = [];
  while (parts.length > 0) {
    const isMileage = (count: number): boolean => readMileage(parts.slice(0, count).join(' '), 'km') !== null;
    const count = [6, 5, 4, 3, 2].find((each) => each <= parts.length && parts[0] !== 'k' && isMileage(each)) ?? 1;
    words.push(parts.splice(0, count).join(' '));
  }
  return words;
}

/** Each word must be in the name, an id, a designator or the NID_BG, or be the km. */
export function searchSql(search: string): Sql {
  const parts = wordsOf(search).map((word) => {
    const mileage = mileageSql(word);
    const options = [sql('instr(a.search, ?)', word), ...(mileage ? [mileage] : [])];
    if (/^\d+$/.test(word)) options.push(sql('a.grp IN (SELECT key FROM asset WHERE nid_bg = ?)', Number(word)));
    return joined(options, ' OR ');
  });
  return parts.length > 0 ? joined(parts, ' AND ') : sql('1');
}

export function whereSql(fields: Field[], query: Query): Sql {
  const filters = query.filters.map((filter) => filterSql(fields, filter));
  return joined([sql('a.kind = ?', query.kind), searchSql(query.search), ...filters], ' AND ');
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
