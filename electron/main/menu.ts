import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Command } from '../../service/api/types.ts';

export function installMenu(send: (command: Command) => void): void {
  const isMac = process.platform === 'darwin';
  // The page handles the keys itself, so that they work alike in a browser.
  const item = (label: string, command: Command, accelerator?: string): MenuItemConstructorOptions => ({
    id: command,
    label,
    accelerator,
    registerAccelerator: false,
    click: () => send(command),
  });
  const line: MenuItemConstructorOptions = { type: 'separator' };
  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        item('&Open…', 'open', 'CmdOrCtrl+O'),
        item('&Close', 'close'),
        line,
        item('&Export railML…', 'export-railml', 'CmdOrCtrl+E'),
        item('Export Excel &Workbook…', 'export-workbook', 'CmdOrCtrl+Shift+E'),
        item('Export &Table as CSV…', 'export-csv'),
        item('Export Hand-over &Report…', 'export-report', 'CmdOrCtrl+P'),
        line,
        item('&Apply a Workbook or CSV…', 'apply-csv'),
        item('&Update from a Newer railML File…', 'update'),
        item('&Merge a Colleague’s Workspace…', 'merge'),
        item('Check Balise Te&legrams…', 'telegrams'),
        line,
        item('Save a Cop&y…', 'save-copy'),
        item('&Backups…', 'backups'),
        line,
        item('The Office’s Sc&hema…', 'schema'),
        item('&Settings…', 'settings', 'CmdOrCtrl+,'),
        ...(isMac ? [] : [line, { role: 'quit' } as const]),
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('&Undo', 'undo', 'CmdOrCtrl+Z'),
        item('&Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
        line,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
        line,
        item('&Search', 'search', 'CmdOrCtrl+F'),
        item('&Where Am I?', 'near', 'CmdOrCtrl+G'),
      ],
    },
    {
      label: '&View',
      submenu: [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, line, { role: 'togglefullscreen' }],
    },
    { label: '&Help', submenu: [item('&Keyboard Shortcuts', 'help', 'F1')] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template));
}
