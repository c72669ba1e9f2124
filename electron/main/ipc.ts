import { types } from 'node:util';
import { ipcMain, type BrowserWindow } from 'electron';
import type { Channel } from '../preload/bridge.ts';
import { isFileUse } from '../../service/api/hosting.ts';
import type { Reply } from '../../service/api/types.ts';
import { toFailure } from '../../service/files/failures.ts';
import type { Files } from './files.ts';
import { isOurUrl } from './security.ts';
import type { ServiceProcess } from './service.ts';

type Handler = (...args: unknown[]) => Promise<Reply<unknown>> | undefined;

function refused(message: string): Reply<never> {
  return { ok: false, failure: { message } };
}

/** Every message from a page passes this gate. The service checks the arguments of its own methods. */
export function listen(window: BrowserWindow, service: ServiceProcess, files: Files): void {
  const handlers: Record<Channel, Handler> = {
    call: (name, args) => service.call('page', name, args),
    choose: (use) => (isFileUse(use) ? files.choose(window, use) : undefined),
    give: (use, name, bytes) =>
      isFileUse(use) && typeof name === 'string' && types.isArrayBuffer(bytes)
        ? files.give(use, name, bytes)
        : undefined,
    'open-given': () => files.openGiven(),
    save: (request) => files.save(window, request),
  };
  const contents = window.webContents;
  for (const [channel, handler] of Object.entries(handlers)) {
    ipcMain.handle(channel, async (event, ...args: unknown[]) => {
      const frame = event.senderFrame;
      if (event.sender !== contents || !frame || frame.parent !== null || !isOurUrl(frame.url))
        return refused('The sender is not Trackside’s window.');
      try {
        return (await handler(...args)) ?? refused('The request is malformed.');
      } catch (error) {
        return { ok: false, failure: toFailure(error) };
      }
    });
  }
}
