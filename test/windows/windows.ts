import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll } from 'vitest';
import { CLI, removeScratch, running, scratch } from '../support/files.ts';
import { WINDOWS_NODE } from '../support/windows-node.ts';

const [PROGRAM, ...OPTIONS] = WINDOWS_NODE || [];
const releases = [];

// Debian's Wine shuts down after its last program, so without this one each command would meet it going down.
beforeAll(() => {
  if (!WINDOWS_NODE || process.platform === 'win32') return;
  const idle = spawn(PROGRAM, [...OPTIONS, '-e', 'setTimeout(() => {}, 30 * 60_000)'], { stdio: 'ignore' });
  return () => idle.kill();
});

afterEach(async () => {
  for (const release of releases.splice(0)) await release();
  removeScratch();
});

/** A folder in which Windows programs run. They name its files relative to it, so no path needs translating. */
export class Laptop {
  folder = scratch();

  at(name) {
    return join(this.folder, name);
  }

  node(...args) {
    const env = { ...process.env, TRACKSIDE_DATA: 'data' };
    return running(PROGRAM, [...OPTIONS, ...args], { cwd: this.folder, env });
  }

  trackside(...args) {
    return this.node(CLI, ...args);
  }

  async nameOf(id, workspace = 'line.trackside') {
    return JSON.parse((await this.trackside('show', workspace, id, '--json')).stdout).name;
  }

  /** Has another program hold a file until the returned function is called. See hold.cjs for the ways. */
  async hold(name, way) {
    const flag = `holding-${releases.length}`;
    writeFileSync(this.at(flag), '');
    const args = [...OPTIONS, join(import.meta.dirname, 'hold.cjs'), name, way, flag];
    const child = spawn(PROGRAM, args, { cwd: this.folder, stdio: ['ignore', 'pipe', 'inherit'] });
    const ended = once(child, 'exit');
    const release = async () => {
      if (existsSync(this.at(flag))) rmSync(this.at(flag));
      await ended;
    };
    releases.push(release);
    await Promise.race([once(child.stdout, 'data'), ended.then(() => Promise.reject(new Error(`${name} not held`)))]);
    return release;
  }
}
