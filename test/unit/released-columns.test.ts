// released-headers.tsv is what the first release's `export --csv` wrote for these files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fieldsOfKind } from '../../railml/catalogue/index.ts';
import { columnFor } from '../../service/apply-table/columns.ts';
import { open, swap } from '../support/desk.ts';
import { ROOT, scratch, scratchFile, trackside } from '../support/files.ts';
import { line } from '../support/lines.ts';
import { station } from '../support/station.ts';

const HEADERS = readFileSync(join(ROOT, 'test', 'fixtures', 'released-headers.tsv'), 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((row) => row.split('\t'));

const older = (version, year) =>
  swap(line('2.4'), 'version="2.4"', `version="${version}"`, /https(.*)2018/, `http$1${year}`);

const FILES = {
  '2.2': older('2.2', 2013),
  '2.3': older('2.3', 2016),
  ...Object.fromEntries(['2.4', '2.5', '3.1', '3.2', '3.3'].map((version) => [version, line(version)])),
  '3.1 with both forms of group': swap(
    line('3.1'),
    '</balises>',
    '$&<baliseGroups><baliseGroup id="g3"/></baliseGroups>',
  ),
  '3.2 with both forms of group': swap(line('3.2'), '</balises>', '<balise id="g3" isBaliseGroup="true"/>$&'),
};

const rowsIn = (path) =>
  readFileSync(path, 'utf8')
    .slice(1)
    .trimEnd()
    .split('\r\n')
    .map((row) => row.split(','));

test.for(Object.keys(FILES))('railML %s has the released headers, and every released key in JSON', async (name) => {
  const desk = await open(FILES[name]);
  const headers = HEADERS.filter(([file]) => file === name);
  expect(headers.length).toBeGreaterThan(0);
  for (const [, kind, header] of headers) {
    const [query, path] = [{ kind, search: '', filters: [], sort: null }, join(scratch(), 'table.csv')];
    await desk.host('export', { request: { format: 'csv', query, columns: 'released', semicolon: false }, path });
    expect(rowsIn(path)[0].join(), kind).toBe(header);
    for (const asset of desk.list(kind)) expect(Object.keys(asset)).toEqual(expect.arrayContaining(header.split(',')));
  }
});

test.for(HEADERS.filter(([name]) => name.length === 3))(
  'in railML %s, the label of a released column of %s still names it in a spreadsheet',
  ([version, kind, header]) => {
    const fields = fieldsOfKind(version, kind);
    const released = fields.filter(({ key }) => header.split(',').includes(key));
    const meaning = (among, heading) => {
      try {
        return columnFor(among, heading, 0)?.field.key;
      } catch {
        return 'ambiguous';
      }
    };
    const headings = released.flatMap(({ label, short }) => [label, short ?? label]);
    expect(headings.map((each) => meaning(fields, each))).toEqual(headings.map((each) => meaning(released, each)));
  },
);

test('a short name keeps its released meaning, and a new field has one too', async () => {
  const desk = await open(line('2.5'));
  desk.set('s2', {
    switchable: 'true',
    height: '4',
    level_2: 'true',
    description: 'x',
    mountedOn: 'wall',
    kind: 'execution',
  });
  expect(desk.text()).toMatch(/<signal id="s2" [^>]*switchable="true"[^>]* height="4" mountedOn="wall">/);
  expect(desk.text()).toMatch(/<speed kind="execution"\/>\s*<etcs level_2="true"\/>/);
});

describe('on the command line', () => {
  const imported = (xml) => {
    const path = join(scratch(), 'line.trackside');
    trackside('import', scratchFile('line.xml', xml), '-o', path);
    return path;
  };
  const table = (workspace, ...args) => {
    const path = join(scratch(), 'table.csv');
    expect(trackside('export', workspace, '--csv', ...args, '-o', path).status).toBe(0);
    return rowsIn(path);
  };

  test('--all-columns adds the later fields, and apply takes them', () => {
    const workspace = imported(line('2.5'));
    const [, , released] = HEADERS.find(([name, kind]) => name === '2.5' && kind === 'signals');
    expect(table(workspace, 'signals')[0].join()).toBe(released);
    expect(trackside('apply', workspace, 'signals', scratchFile('a.csv', 'id,numberOfLamps\ns1,5\n')).status).toBe(0);
    const [header, first] = table(workspace, 'signals', '--all-columns');
    expect(header).toEqual(expect.arrayContaining([...released.split(','), 'state', 'speed.kind']));
    expect(first[header.indexOf('numberOfLamps')]).toBe('5');
    const misused = trackside('export', workspace, '--csv', 'changes', '--all-columns', '-o', join(scratch(), 'a.csv'));
    expect(misused.status).toBe(2);
  });

  test('a new kind has all its columns, blank where a row’s element lacks one, and they come back unchanged', () => {
    const workspace = imported(station('2.5'));
    const rows = table(workspace, 'detectors');
    expect(rows).toEqual(table(workspace, 'detectors', '--all-columns'));
    const column = (key) => rows.slice(1).map((row) => row[rows[0].indexOf(key)]);
    expect([column('axleCounting'), column('insulatedRail')]).toEqual([
      ['true', 'true', ''],
      ['', '', 'both'],
    ]);
    const same = trackside('apply', workspace, 'detectors', scratchFile('a.csv', rows.join('\n')), '--json');
    expect(JSON.parse(same.stdout)).toMatchObject({ changes: [], errors: [] });
    const wrong = trackside('apply', workspace, 'detectors', scratchFile('a.csv', 'id,insulatedRail\ntd1,left\n'));
    expect([wrong.status, wrong.stderr]).toEqual([1, expect.stringContaining('insulatedRail')]);
  });
});
