import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { START_URL } from './security.ts';

const USUAL = { width: 1366, height: 768 };
/** With its frame and beside a task bar, it fits a screen of 911 by 512, also upright. */
const LEAST = { width: 480, height: 420 };

export function createWindow(): BrowserWindow {
  const { workAreaSize: room } = screen.getPrimaryDisplay();
  const window = new BrowserWindow({
    title: 'Trackside',
    width: Math.min(USUAL.width, room.width),
    height: Math.min(USUAL.height, room.height),
    minWidth: LEAST.width,
    minHeight: LEAST.height,
    // The page has all that the menu has, and a low screen needs its room. Alt shows it.
    autoHideMenuBar: room.height < USUAL.height - 100,
    icon: join(import.meta.dirname, 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181f' : '#ffffff',
    webPreferences: {
      preload: join(import.meta.dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      // The page's own locale is always English, the one language that the app is packed with.
      additionalArguments: [`--system-locale=${app.getSystemLocale()}`],
    },
  });
  if (room.width < USUAL.width || room.height < USUAL.height) window.maximize();
  // The page holds no edits of its own, so a crashed one is simply loaded again.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') window.reload();
  });
  void window.loadURL(START_URL);
  return window;
}
