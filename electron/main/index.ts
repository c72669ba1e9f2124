import { join, resolve } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import type { Command } from '../../service/api/types.ts';
import { defaultDataFolder } from '../../service/files/folders.ts';
import { Files } from './files.ts';
import { listen } from './ipc.ts';
import { installMenu } from './menu.ts';
import { lockDown, servePages } from './security.ts';
import { ServiceProcess } from './service.ts';
import { createWindow } from './window.ts';

/** The file named on the command line. Run from a checkout, the app's own folder comes before it. */
function fileArgument(): string | undefined {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  const from = app.isPackaged ? 0 : words.findIndex((word) => resolve(word) === resolve(app.getAppPath())) + 1;
  const file = words[from];
  return file === undefined ? undefined : resolve(file);
}

function start(dataFolder: string, file: string | undefined): void {
  const service = new ServiceProcess(dataFolder);
  const files = new Files(service);
  let window: BrowserWindow | undefined;
  const send = (command: Command): void => window?.webContents.send('command', command);
  const offer = (path: unknown): void => {
    if (typeof path !== 'string') return;
    files.offer(path);
    send('open-given');
  };

  offer(file);
  lockDown();
  app.on('open-file', (event, path) => {
    event.preventDefault();
    offer(path);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => {
    if (window?.isMinimized()) window.restore();
    window?.focus();
    offer((data as { file?: unknown } | null)?.file);
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.stop().then(() => app.exit());
  });
  void app.whenReady().then(() => {
    servePages();
    installMenu(send);
    window = createWindow().on('closed', () => (window = undefined));
    listen(window, service, files);
  });
}

const dataFolder = defaultDataFolder();
const file = fileArgument();
app.setPath('userData', join(dataFolder, 'window'));
if (app.requestSingleInstanceLock({ file: file ?? null })) start(dataFolder, file);
else app.quit();
