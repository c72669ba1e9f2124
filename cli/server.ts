import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { getRequestListener } from '@hono/node-server';
import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { warmUpSolver } from '../railml/plan/layout/solver.ts';
import { Refusal } from '../railml/refusal.ts';
import { LIMITS } from '../railml/xml/limits.ts';
import { dispatch } from '../service/api/dispatch.ts';
import { isFileUse } from '../service/api/hosting.ts';
import { pageResponse } from '../service/api/pages.ts';
import type { Reply, Written } from '../service/api/types.ts';
import { discard } from '../service/files/atomic.ts';
import { ifPossible, toFailure } from '../service/files/failures.ts';
import { Preferences } from '../service/files/preferences.ts';
import { Session } from '../service/session/session.ts';

export interface ServerOptions {
  port: number;
  file?: string;
  /** The built program's folder, which holds the screens and the sample. */
  folder: string;
  signal?: AbortSignal;
}

export interface Server {
  url: string;
  stop(): Promise<void>;
}

function refused(message: string): Reply<never> {
  return { ok: false, failure: { message } };
}

function isToken(given: string | undefined, token: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

function routes(session: Session, folder: string, scratch: string, token: string, port: () => number): Hono {
  const app = new Hono();
  const scratchFile = (): string => join(scratch, randomBytes(8).toString('hex'));
  const body = (context: Context): Promise<unknown> => context.req.json().catch(() => undefined);
  const limit = (maxSize: number, words: string): ReturnType<typeof bodyLimit> =>
    bodyLimit({
      maxSize,
      onError: (context) => context.json(refused(`That is larger than the limit of ${words}.`), 413),
    });

  // Host stops a foreign name that resolves to this computer; Origin stops another site's script.
  app.use(async (context, next) => {
    const [host, origin] = [context.req.header('host') ?? '', context.req.header('origin')];
    const isOurs = ['127.0.0.1', 'localhost'].some((name) => host === `${name}:${port()}`);
    if (!isOurs || (origin !== undefined && origin !== `http://${host}`)) return context.text('Forbidden', 403);
    const path = context.req.path;
    const given = path === '/' ? context.req.query('token') : context.req.header('x-trackside-token');
    // The scripts and styles are the same for everyone, and a page cannot send a header for them.
    const isStatic = context.req.method === 'GET' && path !== '/' && path !== '/index.html';
    if (!isStatic && !isToken(given, token)) {
      const message = 'Open Trackside with the whole address that it printed when it started.';
      return path === '/' ? context.text(message, 401) : context.json(refused(message), 401);
    }
    return next();
  });

  app.post('/api/:name', limit(64 * 1024 ** 2, '64 MiB'), async (context) =>
    context.json(await dispatch(session, 'page', context.req.param('name'), await body(context))),
  );

  app.post('/upload/:use', limit(LIMITS.fileBytes, '1 GiB'), async (context) => {
    const use = context.req.param('use');
    if (!isFileUse(use)) return context.notFound();
    const path = scratchFile();
    try {
      await pipeline((context.req.raw.body as AsyncIterable<Uint8Array> | null) ?? [], createWriteStream(path));
      return context.json(
        await dispatch(session, 'host', use, { path, uploadedAs: basename(context.req.query('name') || 'file') }),
      );
    } finally {
      discard(path);
    }
  });

  app.post('/download', async (context) => {
    const [request, path] = [await body(context), scratchFile()];
    const name = await dispatch(session, 'host', 'exportName', request);
    const written = name.ok ? await dispatch(session, 'host', 'export', { request, path }) : name;
    if (!name.ok || !written.ok) return context.json(written, 422);
    const stream = createReadStream(path).on('close', () => discard(path));
    return context.body(Readable.toWeb(stream) as ReadableStream, 200, {
      'Content-Type': 'application/octet-stream',
      'Content-Length': String(statSync(path).size),
      'X-File-Name': encodeURIComponent(String(name.value)),
      'X-Notices': encodeURIComponent(JSON.stringify((written.value as Written).notices)),
    });
  });

  app.get('*', (context) => pageResponse(join(folder, 'renderer'), context.req.path));
  app.onError((error, context) => context.json({ ok: false, failure: toFailure(error) }, 500));
  return app;
}

/** Serves the screens on loopback. Files come by upload and go by download, so a page never names a path. */
export async function startServer({ port, file, folder, signal }: ServerOptions): Promise<Server> {
  const session = new Session(new Preferences(), join(folder, 'sample-line.xml'));
  signal?.addEventListener('abort', () => session.task.cancel());
  if (file !== undefined) await session.open({ path: file });
  void warmUpSolver();
  const token = randomBytes(24).toString('base64url');
  const scratch = mkdtempSync(join(tmpdir(), 'trackside-'));
  const listener = getRequestListener(routes(session, folder, scratch, token, () => listening()).fetch);
  const server = createServer((request, response) => void listener(request, response));
  const listening = (): number => (server.address() as AddressInfo).port;
  const stop = async (): Promise<void> => {
    server.close();
    server.closeAllConnections();
    await session.end();
    ifPossible(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  };
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    await stop();
    const cause = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be used';
    throw new Refusal(`Port ${port} ${cause}. Choose another with --port, or leave that out.`);
  }
  return { url: `http://127.0.0.1:${listening()}/?token=${token}`, stop };
}
