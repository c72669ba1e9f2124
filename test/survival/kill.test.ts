import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeNetwork } from '../bench/network.ts';
import { removeWorkspace } from '../bench/processes.ts';
import { SEED } from '../support/arbitrary.ts';
import { Desk, swap } from '../support/desk.ts';
import { CLI, scratch, trackside, tracksideMeanwhile } from '../support/files.ts';

/** Shared out among the seven kinds of work. */
const KILLS = Math.ceil(Number(process.env.KILLS ?? 28) / 7);
const moments = fc
  .sample(fc.noBias(fc.integer({ min: 0, max: 1000 })), { seed: SEED, numRuns: KILLS })
  .map((thousandths) => thousandths / 1000);

function site() {
  const folder = scratch();
  const at = (name) => join(folder, name);
  writeNetwork(at('network.xml'), 5000);
  expect(trackside('import', at('network.xml'), '-o', at('base.trackside')).status).toBe(0);
  return { folder, at, source: readFileSync(at('network.xml'), 'utf8') };
}

async function intact(path, read) {
  const desk = new Desk(path);
  expect(desk.workspace.db.pragma('integrity_check')).toBe('ok');
  const result = read(desk);
  await desk.session.end();
  return result;
}

/** Runs a command to its end, to learn when its own work starts and when it is over. */
function timesOf(args, prepare) {
  const timed = (...words) => {
    const start = performance.now();
    expect(trackside(...words).status).toBe(0);
    return performance.now() - start;
  };
  prepare();
  return [timed('--version') * 0.8, timed(...args)];
}

/** Kills a command during its work, again and again. */
async function killDuring(args, prepare, verify) {
  const [starting, whole] = timesOf(args, prepare);
  const killAfter = async (milliseconds) => {
    prepare();
    const child = spawn(process.execPath, [CLI, ...args], { stdio: 'ignore' });
    const ended = once(child, 'exit');
    await sleep(milliseconds);
    child.kill('SIGKILL');
    const [status, signal] = await ended;
    await verify(status === 0);
    return signal ? 1 : 0;
  };
  let killed = 0;
  for (const moment of moments) killed += await killAfter(starting + moment * (whole - starting));
  // If the machine was busier while the command was timed, each run has ended before its moment.
  for (let delay = whole / 2; killed === 0 && delay > 1; delay /= 2) killed += await killAfter(delay);
  expect(killed).toBeGreaterThan(0);
}

test('killed while editing: every acknowledged edit is there, and no edit is there in part', async () => {
  const { folder, at } = site();
  for (const [round, moment] of moments.entries()) {
    const child = spawn(
      process.execPath,
      [join(import.meta.dirname, 'editor.ts'), folder, at('base.trackside'), String(round * 1e6)],
      { stdio: ['ignore', 'pipe', 'inherit'] },
    );
    let printed = '';
    child.stdout.on('data', (text) => (printed += text));
    await once(child.stdout, 'data');
    await sleep(moment * 400);
    child.kill('SIGKILL');
    await once(child, 'close');
    const acknowledged = Number(printed.trim().split('\n').at(-1));
    const names = await intact(at('base.trackside'), (desk) =>
      ['b0_0', 'b1_0', 'b2_0'].map((id) => Number(desk.show(id).name)),
    );
    expect([acknowledged, acknowledged + 1]).toContain(names[0]);
    expect(new Set(names).size).toBe(1);
  }
});

test('killed while importing: there is a whole workspace or none', async () => {
  const { at, source } = site();
  await killDuring(
    ['import', at('network.xml'), '-o', at('new.trackside')],
    () => removeWorkspace(at('new.trackside')),
    async (isDone) => {
      if (isDone || existsSync(at('new.trackside')))
        expect(await intact(at('new.trackside'), (desk) => desk.text() === source)).toBe(true);
    },
  );
});

test('killed while exporting: the file is the old one or the whole new one', async () => {
  const { at, source } = site();
  await killDuring(
    ['export', at('base.trackside'), '-o', at('out.xml')],
    () => writeFileSync(at('out.xml'), 'the good file'),
    async (isDone) => {
      const text = readFileSync(at('out.xml'), 'utf8');
      expect(text === source || (!isDone && text === 'the good file')).toBe(true);
      await intact(at('base.trackside'), () => undefined);
    },
  );
});

test.each(['merge', 'update'])(
  'killed during a %s: all of it is there or none, and my own edit either way',
  async (way) => {
    const { at, source } = site();
    const theirs = source.replace(/name="(B\d?\d\.1)"/g, 'name="Their $1"');
    if (way === 'update') writeFileSync(at('other'), theirs);
    else {
      copyFileSync(at('base.trackside'), at('other'));
      writeFileSync(
        at('edits.csv'),
        `id,name\n${Array.from({ length: 100 }, (_, group) => `b${group}_1,Their B${group}.1\n`).join('')}`,
      );
      expect(trackside('apply', at('other'), 'balises', at('edits.csv')).status).toBe(0);
    }
    trackside('set', at('base.trackside'), 'b0_0', 'name=Mine');
    const [before, after] = [source, theirs].map((text) => swap(text, '"B0.0"', '"Mine"'));
    const prepare = () => {
      removeWorkspace(at('work.trackside'));
      copyFileSync(at('base.trackside'), at('work.trackside'));
    };
    await killDuring([way, at('work.trackside'), at('other')], prepare, async (isDone) => {
      const text = await intact(at('work.trackside'), (desk) => desk.text());
      expect(text === after || (!isDone && text === before)).toBe(true);
    });
  },
);

test.each(['update', 'undo'])(
  'killed during an %s beside a second writer: it is whole or absent as it said, and no acknowledged edit is lost',
  async (way) => {
    const { at, source } = site();
    const path = at('work.trackside');
    writeFileSync(at('newer.xml'), swap(source, '"B1.0"', '"Office"'));
    trackside('set', at('base.trackside'), 'b0_0', 'name=Mine');
    if (way === 'undo') expect(trackside('update', at('base.trackside'), at('newer.xml')).status).toBe(0);
    const args = way === 'undo' ? ['undo', path] : ['update', path, at('newer.xml')];
    const prepare = () => {
      removeWorkspace(path);
      copyFileSync(at('base.trackside'), path);
    };
    const [starting, whole] = timesOf(args, prepare);

    // The last rounds let it finish, so that what it reports is put to the test too.
    for (const [round, moment] of [...moments, Infinity, Infinity].entries()) {
      prepare();
      const child = spawn(process.execPath, [CLI, ...args], { stdio: ['ignore', 'ignore', 'pipe'] });
      const [ended, said] = [once(child, 'exit'), textOf(child.stderr)];
      const writing = sleep(moments[(round + 1) % KILLS] * whole).then(() =>
        tracksideMeanwhile('set', path, 'b2_0', 'name=Second'),
      );
      if (moment < Infinity) await sleep(starting + moment * (whole - starting)).then(() => child.kill('SIGKILL'));
      const [[status], second] = [await ended, await writing];
      expect(second.status).toBe(0);

      const [mine, office, edited, redo] = await intact(path, (desk) => [
        ...['b0_0', 'b1_0', 'b2_0'].map((id) => desk.show(id).name),
        desk.call('status').redo,
      ]);
      // An undo that comes after the second writer takes back that edit, and not the update.
      const isSecondUndone = way === 'undo' && /^Set Name/.test(redo ?? '');
      const hasHappened = isSecondUndone || office === (way === 'update' ? 'Office' : 'B1.0');
      expect([mine, edited]).toEqual(['Mine', isSecondUndone ? 'B2.0' : 'Second']);
      if (status !== null) expect(hasHappened, await said).toBe(status === 0);
    }
  },
);
