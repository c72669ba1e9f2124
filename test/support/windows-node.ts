import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';

const STAND_IN = process.env.TRACKSIDE_WINDOWS_NODE;

// Linux puts a program's heap at a random address. About once in 7,000 starts of Debian's Wine 8.0 it covers a page
// that Windows needs, and Wine ends with status 1 and no output. Some containers do not let a program opt out.
const FIXED_ADDRESSES = ['setarch', '--addr-no-randomize'];

function underWine(...command) {
  const [setarch, option] = FIXED_ADDRESSES;
  const isAllowed = spawnSync(setarch, [option, 'true']).status === 0;
  return isAllowed ? [...FIXED_ADDRESSES, ...command] : command;
}

/** The command that starts a Node for Windows, if there is one: this Node, or one under Wine. */
export const WINDOWS_NODE = process.platform === 'win32' ? [process.execPath] : STAND_IN && underWine(STAND_IN);

/** The program that stands in for `node` under Wine has no console, so this starts the node.exe beside it. */
export const WINDOWS_NODE_WITH_CONSOLE =
  STAND_IN && underWine('sh', '-c', '. "$0/env" && exec wine "$0/node.exe" "$@"', dirname(STAND_IN));
