import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeNetwork } from '../bench/network.ts';
import { removeWorkspace } from '../bench/processes.ts';
import { SEED } from '../support/arbitrary.ts';
import { Desk, swap } from '../support/desk.ts';
import { CLI, scratch, trackside } from '../support/files.ts';

/** Shared out among the five kinds of work. */
const KILLS = Number(process.env.KILLS ?? 20) / 5;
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

/** Runs a command to its end to learn how long its own work takes, and then kills it within that time, again and again. */
async function killDuring(args, prepare, verify) {
  const timed = (...words) => {
    const start = performance.now();
    expect(trackside(...words).status).toBe(0);
    return performance.now() - start;
  };
  prepare();
  const [starting, whole] = [timed('--version') * 0.8, timed(...args)];
  let killed = 0;
  for (const moment of moments) {
    prepare();
    const child = spawn(process.execPath, [CLI, ...args], { stdio: 'ignore' });
    const ended = once(child, 'exit');
    await sleep(starting + moment * (whole - starting));
    child.kill('SIGKILL');
    const [status, signal] = await ended;
    if (signal) killed++;
    await verify(status === 0);
  }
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
