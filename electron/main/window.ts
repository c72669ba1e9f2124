import { join } from 'node:path';
import { BrowserWindow, nativeTheme } from 'electron';
import { START_URL } from './security.ts';

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Trackside',
    width: 1366,
    height: 768,
    minWidth: 960,
    minHeight: 560,
    icon: join(import.meta.dirname, 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181f' : '#ffffff',
    webPreferences: {
      preload: join(import.meta.dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  // The page holds no edits of its own, so a crashed one is simply loaded again.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') window.reload();
  });
  void window.loadURL(START_URL);
  return window;
}
