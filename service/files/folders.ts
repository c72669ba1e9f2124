import { homedir } from 'node:os';
import { join, relative } from 'node:path';

function windowsFolder(variable: 'APPDATA' | 'LOCALAPPDATA', usual: string): string {
  return join(process.env[variable] ?? join(homedir(), 'AppData', usual), 'Trackside');
}

/** Where the settings and the list of recent work are: one folder for the window, the browser and the command line. */
export function defaultDataFolder(): string {
  const { TRACKSIDE_DATA, XDG_CONFIG_HOME } = process.env;
  if (TRACKSIDE_DATA) return TRACKSIDE_DATA;
  if (process.platform === 'win32') return windowsFolder('APPDATA', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Trackside');
  return join(XDG_CONFIG_HOME ?? join(homedir(), '.config'), 'Trackside');
}

/**
 * Windows may copy the roaming profile to a server at each sign-out, so large files belong in the local one. For a
 * folder of ours in the roaming profile, this gives the local one to write to, and then itself, where older files are.
 */
export function withLocalFirst(folder: string): [string, ...string[]] {
  if (process.platform !== 'win32') return [folder];
  const inside = relative(windowsFolder('APPDATA', 'Roaming'), folder);
  const isRoaming = /^workspaces(\\|$)/i.test(inside);
  return isRoaming ? [join(windowsFolder('LOCALAPPDATA', 'Local'), inside), folder] : [folder];
}
