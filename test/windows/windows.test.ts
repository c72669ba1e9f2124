import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { writeNetwork } from '../bench/network.ts';
import { swap } from '../support/desk.ts';
import { importedSample, ROOT, SAMPLE, storedWorkspace, trackside } from '../support/files.ts';
import { WINDOWS_NODE } from '../support/windows-node.ts';
import { Laptop } from './windows.ts';

const SOURCE = readFileSync(SAMPLE, 'utf8');
const NEWER = swap(SOURCE, '"B2"', '"Office"');
const DONE = { status: 0 };
const refused = (words) => ({ status: 1, stderr: expect.stringContaining(words) });

function withWorkspace() {
  const laptop = new Laptop();
  importedSample(laptop.folder);
  writeFileSync(laptop.at('office.xml'), SOURCE);
  writeFileSync(laptop.at('newer.xml'), NEWER);
  return laptop;
}

async function askService(laptop, ...requests) {
  const { status, stdout, stderr } = await laptop.node(
    join(import.meta.dirname, 'service.ts'),
    JSON.stringify(requests),
  );
  expect(status, stderr).toBe(0);
  const replies = JSON.parse(stdout);
  expect(replies.filter(({ ok }) => !ok)).toEqual([]);
  return replies.map(({ value }) => value);
}

describe.skipIf(!WINDOWS_NODE)('on Node for Windows', () => {
  test('the main job, an update, its undo and a merge give the right bytes', async () => {
    const laptop = withWorkspace();
    const [mine, theirs] = ['Süd Ost.trackside', 'line.trackside'];
    trackside('set', laptop.at(theirs), 'bal_1203_0', 'name=Theirs');
    const theirName = JSON.parse(trackside('changes', laptop.at(theirs), '--json').stdout)[0].before;
    expect((await laptop.node('-p', 'process.platform')).stdout.trim()).toBe('win32');
    for (const args of [
      ['import', 'office.xml', '-o', mine],
      ['set', mine, 'bal_1201_0', 'name=Süd'],
      ['plan', mine, '-o', 'plan.svg'],
      ['export', mine, '-o', 'edited.xml'],
      ['export', mine, '--csv', 'balises', '-o', 'balises.csv'],
      ['update', mine, 'newer.xml'],
      ['undo', mine],
      ['redo', mine],
      ['merge', mine, theirs],
      ['copy', mine, '-o', 'copy.trackside'],
      ['export', 'copy.trackside', '-o', 'merged.xml'],
    ])
      expect(await laptop.trackside(...args), args[0]).toMatchObject(DONE);
    expect((await laptop.trackside('check', mine)).stderr).toMatch(/^3 errors/);
    expect(readFileSync(laptop.at('edited.xml'), 'utf8')).toBe(swap(SOURCE, '"B1"', '"Süd"'));
    expect(readFileSync(laptop.at('balises.csv'), 'utf8')).toContain('bal_1201_0,Süd');
    expect(readFileSync(laptop.at('merged.xml'), 'utf8')).toBe(
      swap(NEWER, '"B1"', '"Süd"', `"${theirName}"`, '"Theirs"'),
    );
    expect(readdirSync(laptop.folder).filter((name) => /^\.|-(journal|wal|shm)$/.test(name))).toEqual([]);
  });

  test('a workspace of format 1 is read untouched, and upgraded by an edit', async () => {
    const laptop = new Laptop();
    const bytes = readFileSync(storedWorkspace('format-1', laptop.folder));
    expect(await laptop.nameOf('b1', 'old.trackside')).toBe('Süd');
    expect(readFileSync(laptop.at('old.trackside')).equals(bytes)).toBe(true);
    expect(await laptop.trackside('export', 'old.trackside', '-o', 'out.xml')).toMatchObject(DONE);
    expect(readFileSync(laptop.at('out.xml'))).toEqual(readFileSync(join(ROOT, 'test', 'fixtures', 'format-1.xml')));
  });

  test.each(['alone', 'shared'])('a target that is held (%s) is waited for, or else named as held', async (way) => {
    const laptop = withWorkspace();
    const release = await laptop.hold('newer.xml', way);
    const exporting = () => laptop.trackside('export', 'line.trackside', '-o', 'newer.xml');
    expect(await exporting()).toMatchObject(refused('Another program is using newer.xml'));
    expect(readFileSync(laptop.at('newer.xml'), 'utf8')).toBe(NEWER);
    const [second] = await Promise.all([exporting(), sleep(2500).then(release)]);
    expect(second).toMatchObject(DONE);
    expect(readFileSync(laptop.at('newer.xml'), 'utf8')).toBe(SOURCE);
    expect(readdirSync(laptop.folder).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  test('a workspace that is held is waited for, or else named as held', async () => {
    const laptop = withWorkspace();
    const release = await laptop.hold('line.trackside', 'alone');
    const editing = () => laptop.trackside('set', 'line.trackside', 'bal_1201_0', 'name=Mine');
    expect(await editing()).toMatchObject(refused('Another program is using line.trackside'));
    const [second] = await Promise.all([editing(), sleep(2500).then(release)]);
    expect(second).toMatchObject(DONE);
  });

  test('a scanner that holds each new file for a moment fails nothing, and leaves nothing behind', async () => {
    const laptop = new Laptop();
    writeNetwork(laptop.at('office.xml'), 5000);
    const newer = swap(readFileSync(laptop.at('office.xml'), 'utf8'), '"B0.0"', '"Office"');
    writeFileSync(laptop.at('newer.xml'), newer);
    await laptop.hold('.', 'scanning');
    for (const args of [
      ['import', 'office.xml', '-o', 'line.trackside'],
      ['update', 'line.trackside', 'newer.xml'],
      ['export', 'line.trackside', '-o', 'out.xml'],
    ])
      expect(await laptop.trackside(...args), args[0]).toMatchObject(DONE);
    expect(Number(readFileSync(laptop.at('scanned'), 'utf8'))).toBeGreaterThanOrEqual(2);
    expect(readFileSync(laptop.at('out.xml'), 'utf8') === newer).toBe(true);
    expect(readdirSync(laptop.folder).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  test('an undo is done once, although the backup that it has used is held', async () => {
    const laptop = withWorkspace();
    trackside('set', laptop.at('line.trackside'), 'bal_1201_0', 'name=Mine');
    trackside('update', laptop.at('line.trackside'), laptop.at('newer.xml'));
    const backup = readdirSync(laptop.at('line.trackside.backups')).find((name) => name.includes('before-update'));
    await laptop.hold(`line.trackside.backups/${backup}`, 'shared');
    expect(await laptop.trackside('undo', 'line.trackside')).toMatchObject(DONE);
    expect([await laptop.nameOf('bal_1201_0'), await laptop.nameOf('bal_1201_1')]).toEqual(['Mine', 'B2']);
  });

  test('an update is done, and the list of recent work is kept, although that list is held', async () => {
    const laptop = withWorkspace();
    await askService(laptop, ['host', 'open', { path: 'office.xml' }]);
    const list = readFileSync(laptop.at('Roaming/Trackside/recent.json'), 'utf8');
    await laptop.hold('Roaming/Trackside/recent.json', 'alone');
    await askService(
      laptop,
      ['host', 'open', { path: 'line.trackside' }],
      ['host', 'update', { path: 'newer.xml' }],
      ['page', 'bringIn', { choices: {} }],
    );
    expect(await laptop.nameOf('bal_1201_1')).toBe('Office');
    expect(readFileSync(laptop.at('Roaming/Trackside/recent.json'), 'utf8')).toBe(list);
  });

  test('new workspaces and backups go to the local profile, and those in the roaming one are still found', async () => {
    const laptop = withWorkspace();
    const [local, roaming] = ['Local', 'Roaming'].map((profile) => laptop.at(`${profile}/Trackside/workspaces`));
    await askService(laptop, ['host', 'open', { path: 'office.xml' }]);
    const [name] = readdirSync(local);
    expect(readdirSync(laptop.at('Roaming/Trackside'))).toEqual(['recent.json']);

    // As an earlier release left it, and no longer in the list.
    trackside('set', join(local, name), 'bal_1201_0', 'name=Earlier');
    renameSync(local, roaming);
    rmSync(laptop.at('Roaming/Trackside/recent.json'));
    const [opened, , , backups, { changes }] = await askService(
      laptop,
      ['host', 'open', { path: 'office.xml' }],
      ['host', 'update', { path: 'newer.xml' }],
      ['page', 'bringIn', { choices: {} }],
      ['page', 'backups'],
      ['page', 'status'],
    );
    expect([opened.imported, changes]).toEqual([false, 1]);
    expect(backups.map(({ occasion }) => occasion)).toEqual(['before-update', 'routine']);
    expect(readdirSync(join(local, `${name}.backups`))).toEqual([backups[0].name]);
    expect(readdirSync(join(roaming, `${name}.backups`))).toEqual([backups[1].name]);
  });

  test('a workspace beyond 260 characters is edited, backed up and updated', async () => {
    const laptop = withWorkspace();
    const deep = join('a'.repeat(120), 'b'.repeat(120));
    mkdirSync(laptop.at(deep), { recursive: true });
    const path = join(deep, 'line.trackside');
    copyFileSync(laptop.at('line.trackside'), laptop.at(path));
    expect(await laptop.trackside('set', path, 'bal_1201_0', 'name=Deep')).toMatchObject(DONE);
    expect(await laptop.trackside('update', path, 'newer.xml')).toMatchObject(DONE);
    expect(readdirSync(laptop.at(`${path}.backups`))).toHaveLength(2);
  });

  test('an illegal name, and another spelling of a workspace’s own, are refused as that', async () => {
    const laptop = withWorkspace();
    for (const [name, words] of [
      ['what?.xml', 'not a legal file name'],
      ['line.trackside:edited', 'not a legal file name'],
      ['LINE.TRACKSIDE', 'is a workspace'],
      ['.\\Line.Trackside-Journal', 'belongs to the workspace'],
    ])
      expect(await laptop.trackside('export', 'line.trackside', '-o', name)).toMatchObject(refused(words));
  });
});
