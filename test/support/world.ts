// An office and its crews. The crews are real workspaces, and each of their steps is held against the oracle.
import { readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { open } from './desk.ts';
import { scratch, scratchFile } from './files.ts';
import { Cell, decision, mayMerge, mayUpdate } from './knowledge.ts';
import { line3 } from './lines.ts';
import { apply, exportSheet } from './sheets.ts';

const SPEED = 'signalIL.releaseSpeed';
/** The signals that are played with. The first few are in the office's first file. */
export const NAMES = Array.from({ length: 8 }, (_, index) => `X${index}`);
const AT_FIRST = 4;
const metresOf = (name) => 2020 + 55 * NAMES.indexOf(name);
const isSameName = ({ field, mine, theirs }) => field === 'name' && mine === theirs;
const byName = (valueOf) => new Map(NAMES.map((name, index) => [name, valueOf(name, index)]));

/** Each numbering gives every signal the id of another. */
function officeFile(decisions, numbering, serial) {
  const present = NAMES.filter((name) => decisions.get(name).value !== null);
  const id = (name) => `x${(NAMES.indexOf(name) + numbering) % NAMES.length}`;
  const signal = (name) => {
    const offset = metresOf(name) - 2000;
    return `<signalIS id="${id(name)}" isSwitchable="true"><name name="${name}" language="und"/>
      <spotLocation id="${id(name)}_at" netElementRef="ne2" applicationDirection="both" intrinsicCoord="${offset / 1000}" pos="${offset}">
      <linearCoordinate positioningSystemRef="lps" measure="${metresOf(name)}"/></spotLocation></signalIS>`;
  };
  const half = (name) =>
    `<signalIL id="il_${id(name)}" function="exit" releaseSpeed="${decisions.get(name).value}"><refersTo ref="${id(name)}"/></signalIL>`;
  return line3('3.2')
    .replace('</signalsIS>', `${present.map(signal).join('\n')}<!-- revision ${serial} -->$&`)
    .replace('</signalsIL>', `${present.map(half).join('\n')}$&`);
}

export class Office {
  revisions = [];
  decisions = byName((_, index) => decision('office', index < AT_FIRST ? 40 : null));
  numbering = 0;
  inbox = [];

  publish() {
    const number = this.revisions.length;
    const path = scratchFile(`revision-${number}.xml`, officeFile(this.decisions, this.numbering, number));
    utimesSync(path, 1e9 + number, 1e9 + number);
    this.revisions.push({ number, path, decisions: new Map(this.decisions), numbering: this.numbering });
  }

  set(name, value) {
    this.decisions.set(name, decision('office', value, [this.decisions.get(name)]));
  }

  /** Takes over what an export has that its revision had not. */
  take({ decisions, revision }) {
    for (const [name, each] of decisions)
      if (each.value !== revision.decisions.get(name).value) this.decisions.set(name, each);
  }

  fallBackTo(revision) {
    this.decisions = new Map(revision.decisions);
  }
}

export class Crew {
  /** The revisions that it has been on or heard of in merges, by number. */
  revisions = new Map();
  /** What undo would put back, for as long as the last steps were edits. */
  undoable = [];
  /** The pairs of decisions that it has been asked about, or knows a colleague to have been. */
  asked = [];

  static async start(name, office) {
    const [first] = office.revisions;
    const crew = Object.assign(new Crew(), { name, office, desk: await open(readFileSync(first.path)) });
    crew.desk.call('changeSettings', { userName: name });
    crew.cells = byName((signal) => new Cell(first.decisions.get(signal)));
    crew.revisions.set(0, first);
    crew.numberings = [0];
    return crew;
  }

  get revision() {
    return this.revisions.get(Math.max(...this.revisions.keys()));
  }

  get signals() {
    return new Map(this.desk.list('signals').map((signal) => [signal.name, signal]));
  }

  /** What the workspace really has. */
  get values() {
    const { signals } = this;
    expect(this.desk.list('signals')).toHaveLength(signals.size);
    return byName((name) => signals.get(name)?.[SPEED] ?? null);
  }

  valueOf(name) {
    return this.cells.get(name).holds.value;
  }

  #noteEdits(changes) {
    this.undoable.push(changes.map(([name]) => [name, this.valueOf(name)]));
    for (const [name, value] of changes) this.cells.get(name).decide(this.name, value);
  }

  /** Edits, adds or removes. */
  set(name, value) {
    if (value === this.valueOf(name)) return;
    const { id } = this.signals.get(name) ?? {};
    const half = { 'signalIL.function': 'exit', [SPEED]: value };
    const place = { track: 't2', mileage: metresOf(name), applicationDirection: 'both' };
    // To add what the laptop has once had would be to put another asset in its place.
    if (!id && this.cells.get(name).known.some((each) => each !== null)) return;
    if (!id) this.desk.add('signals', { name, isSwitchable: true, ...place, ...half });
    else if (value === null) this.desk.remove(id);
    else this.desk.set(id, { [SPEED]: value });
    this.#noteEdits([[name, value]]);
  }

  revert(name) {
    const { value } = this.revision.decisions.get(name);
    const { id } = this.signals.get(name) ?? {};
    if (value === null || !id || value === this.valueOf(name)) return;
    this.desk.revert(id, SPEED);
    this.#noteEdits([[name, value]]);
  }

  undo() {
    const changes = this.undoable.pop();
    if (changes) this.desk.call('undo');
    for (const [name, value] of changes ?? []) this.cells.get(name).decide(this.name, value);
  }

  async #write(format, name) {
    const path = join(scratch(), name);
    await this.desk.host('export', { request: { format }, path });
    for (const cell of this.cells.values()) cell.send();
    return path;
  }

  async export() {
    await this.#write('railml', 'export.xml');
    this.office.inbox.push({ decisions: byName((name) => this.cells.get(name).holds), revision: this.revision });
  }

  /** A copy on a stick, which may be merged much later. */
  async copy() {
    const path = await this.#write('workspace', `${this.name}.trackside`);
    return { path, ...this.#state() };
  }

  #state() {
    const cells = byName((name) => this.cells.get(name).copy());
    return { cells, revisions: new Map(this.revisions), asked: [...this.asked], undoable: [...this.undoable] };
  }

  async exportTable() {
    const sheet = await exportSheet(this.desk, 'signals');
    const held = byName((name) => this.cells.get(name).holds);
    for (const cell of this.cells.values()) cell.send();
    this.firstTable ??= held;
    return { by: this, sheet, held, numbering: this.revision.numbering };
  }

  /** Applies a table, in which one cell may have been edited. */
  async applyTable({ by, sheet, held, numbering }, editedName, editedValue) {
    const [header, ...rows] = sheet.rows;
    const [id, name, speed] = ['id', 'name', SPEED].map((key) => header.indexOf(key));
    const { signals, values: before } = this;
    const hasSameIds = numbering === this.revision.numbering;
    // A row for an asset that this laptop has never had under that id is a fault, which is tested elsewhere.
    const isKnown = (row) =>
      signals.has(row[name]) &&
      (signals.get(row[name]).id === row[id] || (by === this && !hasSameIds && /^x/.test(row[id])));
    const cells = rows.filter((row) => NAMES.includes(row[name]) && isKnown(row));
    if (cells.length === 0 || this.revision.numbering - numbering > 1) return;
    const written = new Map(
      cells.map((row) => [row[name], row[name] === editedName ? editedValue : Number(row[speed])]),
    );
    await apply(
      this.desk,
      `id,name,${SPEED}\n${cells.map((row) => `${row[id]},${row[name]},${written.get(row[name])}\n`).join('')}`,
    );

    const after = this.values;
    for (const [signal, value] of after) {
      const cell = this.cells.get(signal);
      const wanted = written.get(signal) ?? before.get(signal);
      const restores = [...cell.recorded].some((each) => each.value === wanted);
      const isOvertaken = by === this && held.get(signal).value !== before.get(signal) && signal !== editedName;
      const isUndisturbed =
        hasSameIds &&
        signal === editedName &&
        (this.firstTable?.get(signal) ?? cell.holds) === cell.holds &&
        cell.heard.size === 1;
      const allowed =
        restores || isOvertaken ? [before.get(signal)] : isUndisturbed ? [wanted] : [before.get(signal), wanted];
      expect(allowed, `${signal} after the table`).toContain(value);
    }
    const changes = [...after].filter(([signal, value]) => value !== before.get(signal));
    if (changes.length > 0) this.#noteEdits(changes);
  }

  /** Answers until nothing is open, and returns the side that each signal was decided for. */
  #answer(pick) {
    const choices = {};
    for (;;) {
      const { questions } = this.desk.call('review', { choices, limit: 100 });
      const open = questions.filter(({ choice }) => choice === null);
      if (open.length === 0)
        return {
          choices,
          decided: new Map(
            questions.filter(({ type }) => type !== 'match').map(({ label, choice }) => [label, choice]),
          ),
        };
      for (const { key, type, label, rows } of open)
        choices[key] = type === 'match' ? (rows.some(isSameName) ? 'same' : 'different') : pick(label);
    }
  }

  async #bringIn(way, path, theirsOf, allowedFor, learn, { pick, takesItBack, tally }) {
    const before = this.#state();
    await this.desk.host(way, { path });
    const { choices, decided } = this.#answer(pick);
    const { changed } = await this.desk.call('bringIn', { choices });
    for (const [name, value] of this.values) {
      const [cell, theirs] = [this.cells.get(name), theirsOf(name)];
      const mine = cell.holds;
      const outcome = decided.has(name) ? 'question' : value === mine.value ? 'mine' : 'theirs';
      const side = decided.get(name) ?? outcome;
      const told = `${way} of ${name} by ${this.name}: mine ${mine.value} (${mine.by}), theirs ${theirs.value} (${theirs.by})`;
      expect(value, told).toBe({ mine, theirs }[side].value);
      expect(mine.value === theirs.value ? ['mine'] : allowedFor(name), told).toContain(outcome);
      if (mine.value !== theirs.value) tally(`${way} ${outcome}`);

      learn(name, cell);
      if (outcome === 'theirs') cell.holds = theirs;
      if (outcome !== 'question') continue;
      // That the office goes back on an answer which it had taken over is a new question.
      const wasTakenOver = [...this.#officeOn(name).values()].some((each) => each.value === mine.value);
      const wasAsked = this.asked.some((pair) => pair.includes(mine) && pair.includes(theirs));
      expect(wasAsked && !wasTakenOver, `asked twice: ${told}`).toBe(false);
      this.asked.push([mine, theirs]);
      cell.decide(this.name, value);
    }
    if (changed) this.undoable = [];
    if (!changed || !takesItBack) return true;
    await this.desk.call('undo');
    Object.assign(this, before);
    return false;
  }

  #officeOn(name, revisions = this.revisions) {
    return new Map(
      [...revisions].sort(([a], [b]) => a - b).map(([number, { decisions }]) => [number, decisions.get(name)]),
    );
  }

  async update(revision, how) {
    const theirsOf = (name) => revision.decisions.get(name);
    const allowedFor = (name) => mayUpdate(this.cells.get(name), theirsOf(name), [...this.#officeOn(name).values()]);
    const learn = (name, cell) => cell.heard.add(theirsOf(name));
    if (await this.#bringIn('update', revision.path, theirsOf, allowedFor, learn, how))
      this.revisions.set(revision.number, revision);
  }

  async merge(copy, how) {
    const theirsOf = (name) => copy.cells.get(name).holds;
    const allowedFor = (name) =>
      mayMerge(this.cells.get(name), copy.cells.get(name), {
        mine: this.#officeOn(name),
        theirs: this.#officeOn(name, copy.revisions),
      });
    const learn = (name, cell) => cell.learn(copy.cells.get(name));
    if (!(await this.#bringIn('merge', copy.path, theirsOf, allowedFor, learn, how))) return;
    for (const [number, revision] of copy.revisions) this.revisions.set(number, revision);
    this.asked.push(...copy.asked.filter((pair) => !this.asked.includes(pair)));
  }
}
