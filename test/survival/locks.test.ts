// A second connection holds a lock, and each command must say what really happened.
import { cpSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { Connection } from '../../db/file/connection.ts';
import { Desk, swap } from '../support/desk.ts';
import {
  contentsOf,
  importedSample,
  SAMPLE,
  scratch,
  scratchFile,
  storedWorkspace,
  trackside,
  tracksideMeanwhile,
} from '../support/files.ts';

const SOURCE = readFileSync(SAMPLE, 'utf8');
const LOCKS = {
  writer: 'BEGIN IMMEDIATE',
  reader: 'BEGIN; SELECT count(*) FROM meta',
  'committing writer': 'BEGIN EXCLUSIVE',
};

const lock = (path, holder) => new Database(path).exec(LOCKS[holder]);
const nameIn = (path, id) => JSON.parse(trackside('show', path, id, '--json').stdout).name;

/** Each way of changing a workspace that has been edited and then updated, and the name that it gives an asset. */
function ways() {
  const [base, colleague] = [importedSample(), importedSample()];
  const revision = (name) => scratchFile('newer.xml', swap(SOURCE, '"B2"', `"${name}"`));
  trackside('set', base, 'bal_1201_0', 'name=Mine');
  trackside('set', colleague, 'bal_1203_0', 'name=Theirs');
  trackside('update', base, revision('Second'));
  const [backup] = trackside('backups', base).stdout.split('\n');
  const fresh = () => {
    const folder = scratch();
    cpSync(dirname(base), folder, { recursive: true });
    return join(folder, 'line.trackside');
  };
  const list = [
    { args: ['update', revision('Third')], id: 'bal_1201_1', name: 'Third' },
    { args: ['undo'], id: 'bal_1201_1', name: 'B2' },
    { args: ['restore', backup], id: 'bal_1201_1', name: 'B2' },
    { args: ['merge', colleague], id: 'bal_1203_0', name: 'Theirs' },
    { args: ['set', 'bal_1201_1', 'name=Set'], id: 'bal_1201_1', name: 'Set' },
  ];
  return Object.keys(LOCKS).flatMap((holder) => list.map((way) => ({ ...way, holder, path: fresh() })));
}

const start = ({ args: [command, ...rest], path }) => tracksideMeanwhile(command, path, ...rest);

test('under a lock that stays, each change is refused as that, and no file or backup changes', async () => {
  const tries = ways();
  const old = storedWorkspace('format-1');
  const written = scratchFile('out.xml', '');
  const [exporting, copying] = [importedSample(), importedSample()];
  const paths = [...tries.map(({ path }) => path), old];
  const before = paths.map((path) => contentsOf(dirname(path)));
  const locks = [
    ...tries.map(({ path, holder }) => lock(path, holder)),
    lock(old, 'writer'),
    lock(exporting, 'writer'),
    lock(copying, 'committing writer'),
  ];
  const [exported, ...refused] = await Promise.all([
    tracksideMeanwhile('export', exporting, '-o', written),
    tracksideMeanwhile('copy', copying, '-o', join(scratch(), 'copy.trackside')),
    tracksideMeanwhile('set', old, 'b1', 'name=Upgraded'),
    ...tries.map(start),
  ]);
  for (const each of locks) each.close();

  for (const result of refused)
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Another program is using .*\n$/m) });
  expect(paths.map((path) => contentsOf(dirname(path)))).toEqual(before);
  expect(exported).toMatchObject({ status: 0, stderr: expect.stringMatching(/not be remembered.*Another program/) });
  expect(readFileSync(written, 'utf8')).toBe(SOURCE);
});

test('under a lock that goes after a moment, each change waits and is made', async () => {
  for (const holder of Object.keys(LOCKS)) {
    const tries = ways().filter((way) => way.holder === holder);
    const locks = tries.map(({ path }) => lock(path, holder));
    const results = Promise.all(tries.map(start));
    await sleep(2500);
    for (const each of locks) each.close();
    expect((await results).map(({ status }) => status)).toEqual(tries.map(() => 0));
    expect(tries.map(({ path, id }) => nameIn(path, id))).toEqual(tries.map(({ name }) => name));
  }
});

test('reading and trials go on beside a writer', () => {
  const path = importedSample();
  const writer = lock(path, 'writer');
  expect(nameIn(path, 'bal_1201_0')).toBe('B1');
  expect(trackside('check', path).stderr).toMatch(/^3 errors/);
  expect(trackside('update', path, scratchFile('newer.xml', swap(SOURCE, '"B1"', '"X"')), '--dry-run').status).toBe(0);
  writer.close();
});

test('a copy whose first step meets a lock fails, and does not pass for done', async () => {
  const path = importedSample();
  const [source, writer] = [new Connection(path, { timeout: 0 }), lock(path, 'committing writer')];
  await expect(source.copyTo(join(scratch(), 'copy'))).rejects.toMatchObject({ code: 'SQLITE_BUSY' });
  for (const each of [source, writer]) each.close();
});

test('the app leaves its checks for later where they would have to wait, and finishes them then', async () => {
  const desk = new Desk(importedSample());
  const writer = lock(desk.path, 'writer');
  await desk.ask('status');
  expect((await desk.ask('status')).checking).toBe(true);
  writer.close();
  await expect.poll(async () => (await desk.ask('status')).checking, { timeout: 20_000 }).toBe(false);
});
