import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { whenFree } from '../../db/file/patience.ts';
import { knownListSchema, withList, type KnownList } from '../apply-table/mappings.ts';
import { schemasSchema, type Schemas } from '../schema/collect.ts';
import { remove, writeAtomically } from './atomic.ts';
import { ifPossible } from './failures.ts';
import { defaultDataFolder, withLocalFirst } from './folders.ts';
import { isSameFile } from './paths.ts';

export const settingsSchema = z.object({
  userName: z.string().trim().max(200),
  theme: z.enum(['system', 'light', 'dark']),
  /** Whether every target is large enough for a gloved finger. */
  gloves: z.boolean(),
  semicolon: z.boolean(),
  /** How a line that is measured in miles is shown: as its unit suggests, or always one way. */
  miles: z.enum(['file', 'yards', 'chains']),
  /** Whether the plan is shown, and how high until its divider is dragged to a share of the window. */
  diagram: z.enum(['hidden', 'low', 'tall']),
  planShare: z.number().min(0.1).max(0.9).optional(),
  /** The chosen columns, by railML version and kind. */
  columns: z.record(z.string(), z.array(z.string())),
});
export type Settings = z.infer<typeof settingsSchema>;

const recentSchema = z.array(
  z.object({
    workspace: z.string(),
    sourcePath: z.string().nullable(),
    /** The name of a file that was dropped or uploaded, and so has no path. */
    givenAs: z.string().optional(),
    firstOpenedAt: z.string().optional(),
    openedAt: z.string(),
  }),
);
export type RecentEntry = z.infer<typeof recentSchema>[number];
export type Origin = Partial<Pick<RecentEntry, 'sourcePath' | 'givenAs'>>;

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

  /** Where the workspaces of opened railML files are. New ones go into the first. */
  get workspaceFolders(): [string, ...string[]] {
    return withLocalFirst(join(this.folder, 'workspaces'));
  }

  /** A missing or damaged file is as good as none. Any other failure is thrown, lest a held file be taken for empty. */
  #read<T>(name: string, schema: z.ZodType<T>): T | undefined {
    const path = join(this.folder, name);
    if (!existsSync(path)) return undefined;
    const text = whenFree(() => readFileSync(path, 'utf8'));
    try {
      return schema.parse(JSON.parse(text));
    } catch {
      return undefined;
    }
  }

  #readIfPossible<T>(name: string, schema: z.ZodType<T>): T | undefined {
    let value: T | undefined;
    ifPossible(() => (value = this.#read(name, schema)));
    return value;
  }

  #write(name: string, value: unknown): void {
    mkdirSync(this.folder, { recursive: true });
    writeAtomically(join(this.folder, name), [JSON.stringify(value, null, 2)]);
  }

  /** Until the user has chosen a CSV dialect, the screen goes by the system's locale. */
  settings(): Settings & { isDialectChosen: boolean } {
    const stored = this.#readIfPossible('settings.json', settingsSchema.partial());
    return {
      theme: 'system',
      gloves: false,
      semicolon: false,
      miles: 'file',
      diagram: 'low',
      columns: {},
      ...stored,
      isDialectChosen: stored?.semicolon !== undefined,
      userName: stored?.userName || accountName(),
    };
  }

  changeSettings(changes: Partial<Settings>): ReturnType<Preferences['settings']> {
    this.#write('settings.json', { ...this.#read('settings.json', settingsSchema.partial()), ...changes });
    return this.settings();
  }

  /** The lists whose columns the user has mapped, the latest first. */
  knownLists(): KnownList[] {
    return this.#readIfPossible('lists.json', z.array(knownListSchema)) ?? [];
  }

  /** Returns why it could not be kept, if it could not. */
  rememberList(list: KnownList): string | undefined {
    return ifPossible(() =>
      this.#write('lists.json', withList(this.#read('lists.json', z.array(knownListSchema)) ?? [], list)),
    );
  }

  /** Our copy of the office's schemas. */
  schemas(): Schemas | undefined {
    return this.#readIfPossible('schemas.json', schemasSchema);
  }

  keepSchemas(schemas: Schemas | null): void {
    if (schemas) this.#write('schemas.json', schemas);
    else remove(join(this.folder, 'schemas.json'));
  }

  recent(): RecentEntry[] {
    return this.#readIfPossible('recent.json', recentSchema) ?? [];
  }

  #changeRecent(change: (known: RecentEntry[]) => RecentEntry[]): void {
    this.#write('recent.json', change(this.#read('recent.json', recentSchema) ?? []));
  }

  /** The list is a convenience, so this never fails. */
  noteOpened(workspace: string, { sourcePath, givenAs }: Origin = {}): void {
    const now = new Date().toISOString();
    ifPossible(() =>
      this.#changeRecent((known) => {
        const earlier = known.find((each) => isSameFile(each.workspace, workspace));
        const entry = {
          workspace,
          sourcePath: sourcePath ?? earlier?.sourcePath ?? null,
          givenAs: givenAs ?? earlier?.givenAs,
          firstOpenedAt: earlier ? earlier.firstOpenedAt : now,
          openedAt: now,
        };
        return [entry, ...known.filter((each) => each !== earlier)];
      }),
    );
  }

  forget(workspace: string): void {
    this.#changeRecent((known) => known.filter((each) => each.workspace !== workspace));
  }
}
