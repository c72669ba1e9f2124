import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { FILE_TYPES } from '../../service/api/hosting.ts';
import type { ExportRequest, FileUse, Reply, Written } from '../../service/api/types.ts';
import { LastFolder } from './last-folder.ts';
import { printToPdf } from './print.ts';
import type { ServiceProcess } from './service.ts';

const NOTHING: Reply<null> = { ok: true, value: null };

async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(app.getPath('temp'), 'trackside-'));
  try {
    return await work(folder);
  } finally {
    // A scanner may hold a file in it, which must not turn finished work into a failure.
    await rm(folder, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined);
  }
}

/** The only source of paths: the system's dialogs, its command line, and our own temporary folder. */
export class Files {
  readonly #service: ServiceProcess;
  readonly #folder = new LastFolder();
  #given: string | undefined;

  constructor(service: ServiceProcess) {
    this.#service = service;
  }

  /** Keeps a path from the system until the page asks for it. */
  offer(path: string): void {
    this.#given = path;
  }

  async openGiven(): Promise<Reply<unknown>> {
    const path = this.#given;
    this.#given = undefined;
    return path === undefined ? NOTHING : this.#use('open', path);
  }

  #use(use: FileUse, path: string): Promise<Reply<unknown>> {
    // The schemas are chosen once, and lie elsewhere than the day's files.
    if (!use.startsWith('schema')) this.#folder.rememberFor(path);
    return this.#service.call('host', use, { path });
  }

  async choose(window: BrowserWindow, use: FileUse): Promise<Reply<unknown>> {
    const { filePaths } = await dialog.showOpenDialog(window, {
      defaultPath: await this.#folder.find(),
      ...(use === 'schemaFolder'
        ? { properties: ['openDirectory'] }
        : { properties: ['openFile'], filters: [FILE_TYPES[use], { name: 'All files', extensions: ['*'] }] }),
    });
    return filePaths[0] === undefined ? NOTHING : this.#use(use, filePaths[0]);
  }

  give(use: FileUse, name: string, bytes: ArrayBuffer): Promise<Reply<unknown>> {
    return inTemporaryFolder(async (folder) => {
      const path = join(folder, 'dropped');
      await writeFile(path, new Uint8Array(bytes));
      return this.#service.call('host', use, { path, uploadedAs: basename(name) });
    });
  }

  /** The service writes the report or the plan as HTML, and Electron prints that. */
  #print(request: ExportRequest, path: string): Promise<Reply<unknown>> {
    return inTemporaryFolder(async (folder) => {
      const [page, printed] = [join(folder, 'pages.html'), join(folder, 'pages.pdf')];
      const asHtml = request.format === 'plan' ? { ...request, as: 'html' } : { ...request, format: 'html' };
      const written = await this.#service.call('host', 'export', { request: asHtml, path: page });
      if (!written.ok) return written;
      await writeFile(printed, await printToPdf(page));
      return this.#service.call('host', 'keep', { printed, path });
    });
  }

  async save(window: BrowserWindow, request: unknown): Promise<Reply<unknown>> {
    const suggested = await this.#service.call('host', 'exportName', request);
    if (!suggested.ok) return suggested;
    const name = String(suggested.value);
    const ending = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title: 'Save as',
      defaultPath: join(await this.#folder.find(), name),
      filters: [{ name: ending.toUpperCase(), extensions: [ending] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return NOTHING;
    this.#folder.rememberFor(filePath);
    const written = await (ending === 'pdf'
      ? this.#print(request as ExportRequest, filePath)
      : this.#service.call('host', 'export', { request, path: filePath }));
    return written.ok ? { ok: true, value: { ...(written.value as Written), name: basename(filePath) } } : written;
  }
}
