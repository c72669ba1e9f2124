import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach } from 'vitest';
import type { Workspace } from '../../db/workspace.ts';
import { KINDS } from '../../railml/catalogue/kinds/index.ts';
import { dispatch } from '../../service/api/dispatch.ts';
import { PAGE_METHODS } from '../../service/api/page.ts';
import { importFile, listAssets, showAsset } from '../../service/commands.ts';
import { Preferences } from '../../service/files/preferences.ts';
import { railmlBytes } from '../../service/import-export/export.ts';
import { Session } from '../../service/session/session.ts';
import { netChanges } from '../../service/views/changes.ts';
import { assetById } from '../../service/views/find.ts';
import { caseFile, corpus, removeScratch, SAMPLE, scratch, scratchFile } from './files.ts';

const desks = [];

afterEach(async () => {
  for (const desk of desks.splice(0)) await desk.session.end();
  removeScratch();
});

/** A real workspace behind the real API, with ids in place of keys. */
export class Desk {
  session = new Session(new Preferences(scratch()), SAMPLE);

  constructor(path) {
    this.path = path;
    this.session.openWorkspace(path);
    desks.push(this);
  }

  get workspace(): Workspace {
    return this.session.workspace;
  }

  call(name, args = {}) {
    return PAGE_METHODS[name].run(this.session, PAGE_METHODS[name].schema.parse(args));
  }

  host(name, args) {
    return this.ask(name, args, 'host');
  }

  /** Unlike `call`, it goes through the service's door, with all that happens there. */
  async ask(name, args = {}, caller = 'page') {
    const reply = await dispatch(this.session, caller, name, args);
    if (!reply.ok) throw new Error(reply.failure.message);
    return reply.value;
  }

  read(work) {
    return this.workspace.read(work);
  }

  key(id) {
    return this.read((model) => assetById(model, id).key);
  }

  set(id, inputs) {
    return this.call('set', { key: this.key(id), inputs });
  }

  revert(id, field) {
    return this.call('revert', { key: this.key(id), field });
  }

  show(id) {
    return this.read((model) => showAsset(model, id).values);
  }

  detail(id) {
    return this.call('detail', { key: this.key(id) });
  }

  list(kind) {
    return this.read((model) => [...listAssets(model, kind).assets]);
  }

  /** Every table, in an order that does not depend on where new elements landed. */
  tables() {
    return Object.fromEntries(
      KINDS.map((kind) => [kind, this.list(kind).sort((a, b) => String(a.id).localeCompare(String(b.id)))]),
    );
  }

  ids(kind, query = {}) {
    const page = this.call('rows', {
      query: { kind, search: '', filters: [], sort: null, ...query },
      offset: 0,
      limit: 1000,
    });
    return page.rows.map((row) => row.values.id);
  }

  /** The open problems, once the whole file is checked. */
  problems(filter = { accepted: false }) {
    this.workspace.finishChecks();
    return this.call('problems', { ...filter, limit: 100_000 });
  }

  add(kind, inputs) {
    return this.call('add', { kind, inputs }).id;
  }

  remove(id, options = {}) {
    return this.call('remove', { keys: [this.key(id)], ...options });
  }

  move(id, place) {
    return this.call('move', { key: this.key(id), place });
  }

  /** The open problems as "id rule". */
  found() {
    return this.problems().map(({ id, rule }) => `${id} ${rule}`);
  }

  record(id, entry) {
    this.call('record', { key: this.key(id), entry });
    return this.detail(id).records[0];
  }

  defects(which = 'open') {
    return this.call('defects', { which });
  }

  /** The ids of the rows in a state, such as "faulty". */
  inState(kind, value) {
    return this.ids(kind, { filters: [{ key: 'state', test: 'state', value }] });
  }

  /** The hand-over report as HTML. */
  async report(job) {
    const path = join(scratch(), 'report.html');
    await this.host('export', { request: { format: 'html', job }, path });
    return readFileSync(path, 'utf8');
  }

  changes() {
    return this.read(netChanges);
  }

  bytes() {
    return this.read((model) => Buffer.concat([...railmlBytes(model)]));
  }

  text() {
    return this.bytes().toString();
  }

  undoAll() {
    while (this.call('status').undo) this.call('undo');
  }

  reopen() {
    this.session.openWorkspace(this.path);
    return this;
  }
}

export async function open(content) {
  const source = scratchFile('line.xml', content);
  const path = join(source, '..', 'line.trackside');
  await importFile(source, path);
  return new Desk(path);
}

export const openCase = (name, ...swaps) => open(swap(caseFile(name), ...swaps));
export const openCorpus = (part) => open(readFileSync(corpus().find(({ name }) => name.includes(part)).path));

/** Replaces text that must be there, so that a stale fixture edit cannot pass unnoticed. */
export function swap(text, ...pairs) {
  for (let at = 0; at < pairs.length; at += 2) {
    const next = text.replace(pairs[at], pairs[at + 1]);
    if (next === text) throw new Error(`The fixture has no ${pairs[at]}`);
    text = next;
  }
  return text;
}
