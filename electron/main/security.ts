import { join } from 'node:path';
import { app, protocol, type Session, type WebContents } from 'electron';
import { pageResponse } from '../../service/api/pages.ts';

const SCHEME = 'trackside';
export const START_URL = `${SCHEME}://app/`;

/** Compares the parsed parts: Node gives "null" as the origin of a custom scheme. */
export function isOurUrl(text: string): boolean {
  try {
    const url = new URL(text);
    return url.protocol === `${SCHEME}:` && url.host === 'app';
  } catch {
    return false;
  }
}

function lockSession(session: Session): void {
  // The spell checker would fetch dictionaries, even with spellcheck off in the window.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  session.webRequest.onBeforeRequest(
    { urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'] },
    (_request, answer) => answer({ cancel: true }),
  );
}

function lockContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}

/** Must run before the app is ready. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Without a proxy search and without name lookups, Chromium itself has no way onto the network.
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('session-created', lockSession);
  app.on('web-contents-created', (_event, contents) => lockContents(contents));
}

export function servePages(): void {
  protocol.handle(SCHEME, ({ url }) =>
    isOurUrl(url)
      ? pageResponse(join(import.meta.dirname, 'renderer'), new URL(url).pathname)
      : new Response(null, { status: 404 }),
  );
}
