import { mkdirSync, readFileSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { writeAtomically } from './atomic.ts';

export const settingsSchema = z.object({
  userName: z.string().trim().max(200),
  theme: z.enum(['system', 'light', 'dark']),
  semicolon: z.boolean(),
  /** How a line that is measured in miles is shown: as its unit suggests, or always one way. */
  miles: z.enum(['file', 'yards', 'chains']),
  diagram: z.enum(['hidden', 'low', 'tall']),
  /** The chosen columns, by railML version and kind. */
  columns: z.record(z.string(), z.array(z.string())),
});
export type Settings = z.infer<typeof settingsSchema>;

const recentSchema = z.array(
  z.object({ workspace: z.string(), sourcePath: z.string().nullable(), openedAt: z.string() }),
);
export type RecentEntry = z.infer<typeof recentSchema>[number];

/** The same folder for the window, the browser and the command line. */
export function defaultDataFolder(): string {
  const { TRACKSIDE_DATA, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (TRACKSIDE_DATA) return TRACKSIDE_DATA;
  if (process.platform === 'win32') return join(APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'Trackside');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Trackside');
  return join(XDG_CONFIG_HOME ?? join(homedir(), '.config'), 'Trackside');
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    return 'unknown';
  }
}

/** The user's settings and recent work. Neither holds edits, so an unreadable file means the defaults. */
export class Preferences {
  readonly folder: string;

  constructor(folder: string = defaultDataFolder()) {
    this.folder = folder;
  }

  #read<T>(name: string, schema: z.ZodType<T>): T | undefined {
    try {
      return schema.parse(JSON.parse(readFileSync(join(this.folder, name), 'utf8')));
    } catch {
      return undefined;
    }
  }

  #write(name: string, value: unknown): void {
    mkdirSync(this.folder, { recursive: true });
    writeAtomically(join(this.folder, name), [JSON.stringify(value, null, 2)]);
  }

  settings(): Settings {
    const stored = this.#read('settings.json', settingsSchema.partial());
    return {
      theme: 'system',
      semicolon: false,
      miles: 'file',
      diagram: 'low',
      columns: {},
      ...stored,
      userName: stored?.userName || accountName(),
    };
  }

  changeSettings(changes: Partial<Settings>): Settings {
    this.#write('settings.json', { ...this.#read('settings.json', settingsSchema.partial()), ...changes });
    return this.settings();
  }

  recent(): RecentEntry[] {
    return this.#read('recent.json', recentSchema) ?? [];
  }

  noteOpened(workspace: string, sourcePath: string | null): void {
    const known = this.recent();
    const entry = {
      workspace,
      sourcePath: sourcePath ?? known.find((each) => each.workspace === workspace)?.sourcePath ?? null,
      openedAt: new Date().toISOString(),
    };
    this.#write('recent.json', [entry, ...known.filter((each) => each.workspace !== workspace)]);
  }

  forget(workspace: string): void {
    this.#write(
      'recent.json',
      this.recent().filter((each) => each.workspace !== workspace),
    );
  }
}
