import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { writeNetwork } from '../bench/network.ts';
import { Desk, open } from '../support/desk.ts';
import { copyOf } from '../support/exchange.ts';
import { removeScratch, SAMPLE, scratch, scratchFile, trackside } from '../support/files.ts';

const SOURCE = readFileSync(SAMPLE, 'utf8');
const mounts = [];

function smallDisk() {
  const folder = scratch();
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=4m', 'trackside-test', folder]).status !== 0) return undefined;
  mounts.push(folder);
  return folder;
}

function unmount() {
  for (const folder of mounts.splice(0)) execFileSync('umount', ['--lazy', folder]);
}

function fillUp(folder) {
  const { bavail, bsize } = statfsSync(folder);
  writeFileSync(join(folder, 'ballast'), Buffer.alloc(bavail * bsize));
}

const canMount = smallDisk() !== undefined;
unmount();
removeScratch();
afterEach(unmount);

describe.skipIf(!canMount)('on a real small disk, which takes root to mount', () => {
  test('an edit on a full disk is refused, the earlier ones can be exported, and work goes on once there is room', async () => {
    const disk = smallDisk();
    trackside('import', SAMPLE, '-o', join(disk, 'line.trackside'));
    const desk = new Desk(join(disk, 'line.trackside'));
    desk.set('bal_1201_0', { name: 'Saved' });
    fillUp(disk);
    await expect(desk.ask('set', { key: desk.key('bal_1201_1'), inputs: { name: 'Not saved' } })).rejects.toThrow(
      'The disk is full',
    );
    const path = scratchFile('out.xml', '');
    await desk.host('export', { request: { format: 'railml' }, path });
    expect(readFileSync(path, 'utf8')).toBe(SOURCE.replace('"B1"', '"Saved"'));

    rmSync(join(disk, 'ballast'));
    desk.set('bal_1201_1', { name: 'Saved too' });
    expect(
      desk
        .reopen()
        .changes()
        .map(({ after }) => after),
    ).toEqual(['Saved', 'Saved too']);
  });

  test('an export, a copy or an import onto a full disk says so, and leaves what was there', async () => {
    const [disk, desk, large] = [smallDisk(), await open(SOURCE), scratchFile('large.xml', '')];
    writeNetwork(large, 5000);
    expect(trackside('import', large, '-o', join(disk, 'large.trackside'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('The disk is full'),
    });
    writeFileSync(join(disk, 'out.xml'), 'the good file');
    fillUp(disk);
    for (const [command, name] of [
      ['export', 'out.xml'],
      ['copy', 'copy.trackside'],
    ]) {
      expect(trackside(command, desk.path, '-o', join(disk, name))).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('The disk is full'),
      });
    }
    expect([readdirSync(disk).sort(), readFileSync(join(disk, 'out.xml'), 'utf8')]).toEqual([
      ['ballast', 'out.xml'],
      'the good file',
    ]);
  });

  test('a copy on a read-only disk can be read, exported and merged, and writing there is refused', async () => {
    const [disk, desk, other] = [smallDisk(), await open(SOURCE), await open(SOURCE)];
    const copy = join(disk, 'copy.trackside');
    other.set('bal_1201_0', { name: 'Theirs' });
    trackside('copy', other.path, '-o', copy);
    execFileSync('mount', ['-o', 'remount,ro', disk]);
    for (const args of [
      ['export', desk.path, '-o', join(disk, 'out.xml')],
      ['import', SAMPLE, '-o', join(disk, 'new')],
      ['set', copy, 'bal_1201_0', 'name=X'],
    ]) {
      expect(trackside(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining('read-only') });
    }
    for (const args of [
      ['list', copy, 'signals'],
      ['export', copy, '-o', scratchFile('out.xml', '')],
      ['merge', desk.path, copy],
    ])
      expect(trackside(...args).status).toBe(0);
    expect(desk.show('bal_1201_0').name).toBe('Theirs');
  });
});

test('a target whose folder has vanished is named', async () => {
  const desk = await open(SOURCE);
  for (const command of ['export', 'copy']) {
    expect(trackside(command, desk.path, '-o', join(scratch(), 'gone', 'out'))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Cannot find .*gone/),
    });
  }
});

test.skipIf(process.platform === 'win32')(
  'a workspace that vanishes while it is open takes no more edits, and can still be saved',
  async () => {
    const desk = await open(SOURCE);
    desk.set('bal_1201_0', { name: 'Saved' });
    rmSync(desk.path);
    expect(() => desk.set('bal_1201_0', { name: 'Into the void' })).toThrow('moved, deleted or unplugged');
    expect((await copyOf(desk)).changes()).toMatchObject([{ after: 'Saved' }]);
  },
);
