import { request } from 'node:http';
import { SAMPLE } from '../support/files.ts';
import { expect, test } from './harness.ts';

test('serve wants its token, its own Host and its own Origin, and takes no path', async ({ app }) => {
  const url = new URL(app.url);
  const token = { 'x-trackside-token': url.searchParams.get('token') };
  const ask = (path, headers, body) =>
    new Promise((resolve) => {
      request({ host: url.hostname, port: url.port, path, headers, method: body ? 'POST' : 'GET' }, async (response) =>
        resolve({
          status: response.statusCode,
          text: (await response.toArray()).join(''),
          policy: response.headers['content-security-policy'],
        }),
      ).end(body);
    });
  expect(url.hostname).toBe('127.0.0.1');
  expect(await ask(`/${url.search}`, {})).toMatchObject({
    status: 200,
    policy: expect.stringContaining("default-src 'none'"),
  });
  expect(await ask('/api/settings', token, '{}')).toMatchObject({
    status: 200,
    text: expect.stringContaining('"ok":true'),
  });
  expect(await ask('/', {})).toMatchObject({ status: 401 });
  expect(await ask('/api/settings', {}, '{}')).toMatchObject({ status: 401 });
  expect(await ask('/api/settings', { ...token, host: `elsewhere.test:${url.port}` }, '{}')).toMatchObject({
    status: 403,
  });
  expect(await ask('/api/settings', { ...token, origin: 'http://elsewhere.test' }, '{}')).toMatchObject({
    status: 403,
  });
  expect(await ask('/api/open', token, JSON.stringify({ path: SAMPLE }))).toMatchObject({
    text: expect.stringContaining('no request called'),
  });
  expect(await ask('/..%2Fcli.cjs', {})).toMatchObject({ status: 404 });
});
