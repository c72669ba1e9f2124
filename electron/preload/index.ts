import { contextBridge, ipcRenderer } from 'electron';
import type { Command, Reply } from '../../service/api/types.ts';
import type { Channel, Host } from './bridge.ts';

function invoke<T>(channel: Channel, ...args: unknown[]): Promise<Reply<T>> {
  return ipcRenderer.invoke(channel, ...args) as Promise<Reply<T>>;
}

const host: Host = {
  isDesktop: true,
  locale: process.argv.find((word) => word.startsWith('--system-locale='))?.split('=')[1] ?? '',
  call: (name, args) => invoke('call', name, args),
  choose: (use) => invoke('choose', use),
  give: (use, name, bytes) => invoke('give', use, name, bytes),
  openGiven: () => invoke('open-given'),
  save: (request) => invoke('save', request),
  onCommand: (listener) => void ipcRenderer.on('command', (_event, command: Command) => listener(command)),
};

contextBridge.exposeInMainWorld('trackside', host);
