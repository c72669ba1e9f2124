import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { CONTENT_SECURITY_POLICY, MEDIA_TYPES } from './hosting.ts';

/** Answers with one of the built screens' files. They lie flat in one folder, so no path can lead out of it. */
export function pageResponse(folder: string, pathname: string): Response {
  const name = pathname === '/' ? 'index.html' : pathname.slice(1);
  if (!readdirSync(folder).includes(name)) return new Response('Not found', { status: 404 });
  return new Response(new Uint8Array(readFileSync(join(folder, name))), {
    headers: {
      'Content-Type': MEDIA_TYPES[extname(name)] ?? 'application/octet-stream',
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Permissions-Policy': 'camera=(self), microphone=(), geolocation=()',
      'Referrer-Policy': 'no-referrer',
      'Cache-Control': 'no-store',
    },
  });
}
