import { readMileage, withPlainMinus, YARD } from '../../railml/catalogue/mileage.ts';
import { folded } from '../../railml/catalogue/sorting.ts';
import { isRailml2 } from '../../railml/version.ts';
import type { SqlModel } from '../index/model.ts';
import { equippedNodes, NODES_WITH_SERIAL } from '../site/equipment.ts';
import { joined, sql, type Sql } from './sql.ts';

/** Fewer letters than this are the start of too many stations. */
const SHORTEST_START = 3;

/** "12.3" finds km 12.300 up to 12.399, and "12+345" that metre. Tables round, so half a metre less counts too. */
function mileageSql(word: string, plain: 'km' | 'm'): Sql[] {
  // Without a mark or a sign between figures, K12 is a name.
  const typed = /^k\d+$/.test(word) ? null : readMileage(word, plain);
  if (!typed) return [];
  const from = Math.abs(typed.metres) - (typed.step === 1 || typed.step === YARD ? typed.step / 2 : 1e-6);
  const to = Math.abs(typed.metres) + typed.step - 1e-6;
  const [low, high] = withPlainMinus(word).includes('-') ? [-to, -from] : [from, to];
  return [sql('a.mileage BETWEEN ? AND ?', low, high)];
}

/** A whole number may be the NID_BG of a balise's group, or a mileage in metres as the file has it. */
function numberSql(word: string): Sql[] {
  if (!/^\d+$/.test(word)) return [];
  const inGroup = sql('a.grp IN (SELECT key FROM asset WHERE nid_bg = ?)', Number(word));
  return [inGroup, ...(/^[1-9]\d\d/.test(word) ? mileageSql(word, 'm') : [])];
}

/** NID_C and NID_BG, as in "80-1201". */
function identitySql(word: string): Sql[] {
  const figures = /^(\d+)[-/:_](\d+)$/.exec(withPlainMinus(word))?.slice(1).map(Number);
  const holders = 'SELECT key FROM asset WHERE nid_c = ? AND nid_bg = ?';
  return figures ? ['a.key', 'a.grp'].map((column) => sql(`${column} IN (${holders})`, ...figures)) : [];
}

/** Each station's id, with the words of its name. One that a railML 2 file names and lacks is shown by its id. */
function stationsOf(model: SqlModel): [id: string, words: string[]][] {
  return model.topology.remember('station names', () => {
    const names = new Map(model.nodesWithTag('operationalPoint', 'ocp').map(({ id, name }) => [id ?? '', name]));
    const named = isRailml2(model.dialect.version)
      ? model.db.values<string>("SELECT DISTINCT target FROM link WHERE via IN ('ocpStationRef', 'ocpRef')")
      : [];
    return [...new Set([...names.keys(), ...named])].map((id): [string, string[]] => {
      const whole = folded(names.get(id) ?? id);
      return [id, [...whole.split(/\s+/), ...whole.split(/[^\p{L}\p{N}]+/u)]];
    });
  });
}

function stationSql(model: SqlModel, word: string): Sql[] {
  const isMeant = (part: string): boolean => (word.length < SHORTEST_START ? part === word : part.startsWith(word));
  const ids = stationsOf(model).flatMap(([id, words]) => (words.some(isMeant) ? id : []));
  const inStation = `instr(a.extra, '"station"') AND a.extra ->> 'station' IN (SELECT value FROM json_each(?))`;
  return ids.length > 0 ? [sql(inStation, JSON.stringify(ids))] : [];
}

function serialSql({ db }: SqlModel, word: string): Sql[] {
  return equippedNodes(db).size > 0 ? [sql(`a.key IN (${NODES_WITH_SERIAL})`, word)] : [];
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

/** Each word must be in a name, an id, a designator or a serial number, or be the ETCS identity, the station or the km. */
export function searchSql(model: SqlModel, search: string): Sql {
  const parts = wordsOf(search).map((word) =>
    joined(
      [
        sql('instr(a.search, ?)', word),
        ...mileageSql(word, 'km'),
        ...numberSql(word),
        ...identitySql(word),
        ...stationSql(model, word),
        ...serialSql(model, word),
      ],
      ' OR ',
    ),
  );
  return parts.length > 0 ? joined(parts, ' AND ') : sql('1');
}
