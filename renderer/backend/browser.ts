import type { Host } from '../../electron/preload/bridge.ts';
import { FILE_TYPES } from '../../service/api/hosting.ts';
import type { FileUse, Reply } from '../../service/api/types.ts';

const UNREACHABLE: Reply<never> = {
  ok: false,
  failure: {
    message: 'Trackside is no longer running. Your saved edits are safe. Start it again and open its new address.',
  },
};

function post(path: string, body: BodyInit): Promise<Response> {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  // An edit that is committed as the tab closes must still arrive.
  const keepalive = /^\/api\/(set|keep\w+)$/.test(path) && typeof body === 'string' && body.length < 15_000;
  return fetch(path, { method: 'POST', body, keepalive, headers: { 'X-Trackside-Token': token } });
}

async function ask(path: string, body: BodyInit): Promise<Reply<unknown>> {
  try {
    return (await (await post(path, body)).json()) as Reply<unknown>;
  } catch {
    return UNREACHABLE;
  }
}

function upload(use: FileUse, name: string, body: BodyInit): Promise<Reply<unknown>> {
  return ask(`/upload/${use}?name=${encodeURIComponent(name)}`, body);
}

function pickFile(use: FileUse): Promise<File | undefined> {
  return new Promise((resolve) => {
    const input = document.createElement('input');
    input.type = 'file';
    input.accept = FILE_TYPES[use].extensions.map((ending) => `.${ending}`).join();
    input.addEventListener('change', () => resolve(input.files?.[0]));
    input.addEventListener('cancel', () => resolve(undefined));
    input.click();
  });
}

/** The host that `trackside serve` provides. */
export const browserHost: Host = {
  isDesktop: false,
  locale: navigator.language,
  call: (name, args) => ask(`/api/${name}`, JSON.stringify(args)),
  give: upload,
  async choose(use) {
    const file = await pickFile(use);
    return file ? upload(use, file.name, file) : { ok: true, value: null };
  },
  openGiven: () => Promise.resolve({ ok: true, value: null }),
  async save(request) {
    const response = await post('/download', JSON.stringify(request)).catch(() => undefined);
    if (!response) return UNREACHABLE;
    if (!response.ok) return (await response.json()) as Reply<never>;
    const link = document.createElement('a');
    link.download = decodeURIComponent(response.headers.get('X-File-Name') ?? 'export');
    link.href = URL.createObjectURL(await response.blob());
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    const notices = JSON.parse(decodeURIComponent(response.headers.get('X-Notices') ?? '[]')) as string[];
    return { ok: true, value: { name: link.download, notices } };
  },
  onCommand: () => undefined,
};
