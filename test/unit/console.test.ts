import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { writeNetwork } from '../bench/network.ts';
import { removeScratch, ROOT, SAMPLE, scratch, trackside } from '../support/files.ts';
import { hasTerminal, inTerminal } from '../support/terminal.ts';
import { WINDOWS_NODE_WITH_CONSOLE } from '../support/windows-node.ts';

const LAUNCHER = join(ROOT, 'cli', 'trackside.js');
const NAME = 'Ålesund–Łódź';

let network, workspace, env;

beforeAll(() => {
  const folder = scratch();
  [network, workspace] = [join(folder, 'network.xml'), join(folder, 'line.trackside')];
  env = { ...process.env, TRACKSIDE_DATA: folder };
  writeNetwork(network, 40_000);
  trackside('import', SAMPLE, '-o', workspace);
  trackside('set', workspace, 'bal_1201_0', `name=${NAME}`);
});
afterAll(removeScratch);

for (const [system, node] of Object.entries({ Linux: [process.execPath], Windows: WINDOWS_NODE_WITH_CONSOLE })) {
  describe.skipIf(!hasTerminal || !node)(`in a ${system} console`, () => {
    test('names are shown as they are', async () => {
      const { screen } = await inTerminal([...node, LAUNCHER, 'list', workspace, 'balises'], { env });
      expect(screen).toContain(NAME);
    });

    test('Ctrl+C cancels an import, which leaves nothing behind', async () => {
      const cwd = scratch();
      const command = [...node, LAUNCHER, 'import', network, '-o', 'network.trackside'];
      const { status, screen } = await inTerminal(command, { cwd, env, interruptAt: /\d\s*%/ });
      expect(screen).toMatch(/Cancelled\.\s*Nothing\s*was\s*changed/);
      expect([status, readdirSync(cwd)]).toEqual([1, []]);
    });
  });
}

describe.skipIf(!hasTerminal)('a program in the foreground', () => {
  /** Runs this script as the child of a process that has handed the foreground to it. */
  const asChild = (script) => [
    process.execPath,
    '-e',
    'import(process.argv[1]).then((own) => own.runInForeground(process.execPath, ["-e", process.argv[2]]))',
    join(ROOT, 'build', 'foreground.js'),
    script,
  ];
  const listening = (milliseconds) => `
    const timer = setTimeout(() => {}, 20_000);
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {
      console.log('Got', signal);
      setTimeout(() => clearTimeout(timer), ${milliseconds});
    });`;
  // Two signals that come at the same moment are taken as one, so the parent is held back until the first is in.
  const parentComesLate = `
    process.kill(process.ppid, 'SIGSTOP');
    process.once('SIGINT', () => process.kill(process.ppid, 'SIGCONT'));`;

  test('gets a terminal’s Ctrl+C once', async () => {
    const command = asChild(`${listening(500)} ${parentComesLate} console.log('Ready');`);
    const { screen } = await inTerminal(['sh', '-c', 'trap : INT; "$@"', 'sh', ...command], { interruptAt: /Ready/ });
    expect(screen.match(/Got \w+/g)).toEqual(['Got SIGINT']);
  });

  test('is stopped by a SIGINT that only its parent got, with a terminal and without', async () => {
    const [program, ...args] = asChild(`${listening(0)} process.kill(process.ppid, 'SIGINT');`);
    expect(spawnSync(program, args, { encoding: 'utf8' }).stdout).toBe('Got SIGINT\n');
    expect((await inTerminal([program, ...args])).screen).toContain('Got SIGTERM');
  });
});
