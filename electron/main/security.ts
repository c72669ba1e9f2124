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

function isOurPage({ isMainFrame, requestingUrl = '' }: { isMainFrame: boolean; requestingUrl?: string }): boolean {
  return isMainFrame && isOurUrl(requestingUrl);
}

function lockSession(session: Session): void {
  // The spell checker would fetch dictionaries, even with spellcheck off in the window.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  // The one thing allowed is the camera's picture, and only to our own page.
  session.setPermissionRequestHandler((_contents, permission, answer, details) => {
    const wanted = 'mediaTypes' in details ? details.mediaTypes : undefined;
    answer(permission === 'media' && wanted?.join() === 'video' && isOurPage(details));
  });
  session.setPermissionCheckHandler(
    (_contents, permission, _origin, details) =>
      permission === 'media' && details.mediaType === 'video' && isOurPage(details),
  );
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
