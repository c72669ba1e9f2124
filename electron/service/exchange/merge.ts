import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import type { Connection } from '../../../db/connection.ts';
import { nameOfGone } from '../../../db/lookup.ts';
import { readMeta, requireMeta } from '../../../db/meta.ts';
import { liveNotes, type Note } from '../../../db/notes.ts';
import { copyPhotos } from '../../../db/records.ts';
import type { SqlStore } from '../../../db/store.ts';
import type { FieldVersion, Signature } from '../../../db/versions.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { counted } from '../../../railml/catalogue/display.ts';
import { applyOutcomes } from '../../../railml/merge/apply.ts';
import { reconcile, type Outcome, type Reconciled } from '../../../railml/merge/reconcile.ts';
import { EXISTS, HOST, sameMeaning, type Side } from '../../../railml/merge/state.ts';
import { Refusal } from '../../../railml/refusal.ts';
import type { SiteRecord } from '../../../railml/site/record.ts';
import { makeBackup } from '../files/backups.ts';
import { hasChangedTrack, pairsOf, stateIn, type Shared } from './colleague.ts';
import { isSameFile, openCopy } from './copies.ts';
import { refuseOpenQuestions, sideChosen, type Decisions, type Exchange, type Review } from './review.ts';
import { Wording } from './wording.ts';

function refuseOtherSource(mine: Connection, theirs: Connection, name: string): void {
  const [ours, others] = [requireMeta(mine, 'source'), requireMeta(theirs, 'source')];
  if (ours.sha256 === others.sha256) return;
  const [theyLag, weLag] = [
    readMeta(mine, 'earlierSources')?.includes(others.sha256),
    readMeta(theirs, 'earlierSources')?.includes(ours.sha256),
  ];
  const you = `you must first update from their ${others.name}`;
  const they = `they must first update from your ${ours.name}`;
  if (theyLag !== weLag && (theyLag || weLag))
    throw new Refusal(
      `${name} is on ${weLag ? 'a newer' : 'an older'} revision of the railML file, so ${weLag ? you : they}.`,
    );
  throw new Refusal(
    `${name} started from another railML file. ${others.importedAt > ours.importedAt ? `Theirs was imported later. If it is the newer revision, ${you}` : `Yours was imported later. If it is the newer revision, ${they}`}.`,
  );
}

function isUnseen({ versions }: Shared): (row: FieldVersion) => boolean {
  const seen = new Set(versions.mine.map(({ field, token }) => field + token));
  return ({ field, token }) => !seen.has(field + token);
}

/** Their versions join ours, and for each field the one that now holds comes last. A decision is a new version. */
function versionsAfter(
  store: SqlStore,
  { pair, from, decided }: Outcome<Shared>,
  earlierKey: number | undefined,
  signature: Signature,
): FieldVersion[] {
  const incoming = pair.versions.theirs.filter(isUnseen(pair));
  const node = (pair.keys.mine ??= store.reserve(store.children(null)[0]?.key ?? 0, pair.tag));
  const now = store.node(node) ? stateIn(store, node) : { ...pair.mine, [EXISTS]: null };
  const fields = new Set([
    ...incoming.map(({ field }) => field),
    ...decided,
    ...[...from].flatMap(([key, side]) => (side === 'theirs' ? key : [])),
  ]);
  if (!hasChangedTrack(pair)) fields.delete(HOST);
  const heads = [...fields].map((field): FieldVersion => {
    const side: Side = from.get(field) ?? (pair.versions.mine.some((row) => row.field === field) ? 'mine' : 'theirs');
    const head = pair.versions[side].findLast((row) => row.field === field);
    const value = now[field] ?? null;
    if (head && !decided.has(field) && sameMeaning(field, head.value, value)) return head;
    return { node, field, value, token: randomUUID(), who: head?.who ?? signature.who, at: head?.at ?? signature.at };
  });
  return [...(earlierKey === node ? [] : pair.versions.mine), ...incoming, ...heads].map((row) => ({ ...row, node }));
}

/** A colleague's workspace, about to come into ours. */
export class Merge implements Exchange {
  readonly #mine: Workspace;
  readonly #theirs: Workspace;
  readonly #name: string;

  private constructor(mine: Workspace, theirs: Workspace, name: string) {
    [this.#mine, this.#theirs, this.#name] = [mine, theirs, name];
  }

  static async open(mine: Workspace, path: string, name: string = basename(path)): Promise<Merge> {
    if (isSameFile(mine.path, path)) throw new Refusal(`${name} is this workspace itself. Choose your colleague’s.`);
    const theirs = await openCopy(path, mine.path, name);
    try {
      refuseOtherSource(mine.db, theirs.db, name);
    } catch (error) {
      theirs.close();
      throw error;
    }
    return new Merge(mine, theirs, name);
  }

  #compare(
    mine: SqlStore,
    theirs: SqlStore,
    decisions: Decisions,
  ): Reconciled<Shared> & { review: Review; notes: Note[]; isNew: boolean } {
    refuseOtherSource(mine.db, theirs.db, this.#name);
    const pairs = pairsOf({ mine, theirs });
    const reconciled = reconcile(mine.dialect.version, pairs, 'mine', (key) => sideChosen(decisions, key));
    const known = new Set(liveNotes(mine.db).map(({ id }) => id));
    const notes = liveNotes(theirs.db).filter(({ id }) => !known.has(id));
    const remarks = (
      [
        ['site', 'site record'],
        ['acceptance', 'decision on a warning', 'decisions on warnings'],
      ] as const
    ).flatMap(([type, one, many]) => {
      const own = notes.filter((note) => note.type === type);
      return own.length > 0
        ? `${counted(own.length, one, many)} by ${[...new Set(own.map(({ who }) => who))].join(', ')}.`
        : [];
    });
    const wording = new Wording({ mine, theirs }, 'mine');
    const review: Review = {
      type: 'merge',
      name: this.#name,
      arrivals: wording.arrivals(reconciled),
      questions: wording.questions(reconciled, decisions),
      remarks,
    };
    const isNew =
      notes.length + review.arrivals.length + review.questions.length > 0 ||
      pairs.some((pair) => pair.versions.theirs.some(isUnseen(pair)));
    return { ...reconciled, review, notes, isNew };
  }

  #preview(decisions: Decisions): { review: Review; isNew: boolean } {
    return this.#mine.read((mine) => this.#theirs.read((theirs) => this.#compare(mine, theirs, decisions)));
  }

  review(decisions: Decisions): Review {
    return this.#preview(decisions).review;
  }

  #bringIn(store: SqlStore, theirs: SqlStore, decisions: Decisions, who: string): string[] {
    const { outcomes, review, notes } = this.#compare(store, theirs, decisions);
    refuseOpenQuestions(review);
    const earlierKeys = outcomes.map(({ pair }) => pair.keys.mine);
    const notices = applyOutcomes(store, theirs, outcomes, 'mine');
    const signature = { who, at: new Date().toISOString() };
    outcomes.forEach((outcome, index) =>
      store.addVersions(versionsAfter(store, outcome, earlierKeys[index], signature)),
    );

    const keys = new Map(outcomes.map(({ pair }) => [pair.keys.theirs, pair.keys.mine]));
    for (const note of notes) {
      const node = note.node === null ? undefined : store.span(note.node) ? note.node : keys.get(note.node);
      const isKnown = node !== undefined && (store.span(node) ?? store.node(node));
      store.addNote(
        isKnown
          ? { ...note, node }
          : { ...note, node: null, orphanOf: note.orphanOf ?? nameOfGone(theirs.db, note.node ?? -1) },
      );
      if (note.type === 'site') copyPhotos(theirs.db, store.db, (note.data as SiteRecord).photos);
    }
    return notices;
  }

  async commit(decisions: Decisions, who: string): ReturnType<Exchange['commit']> {
    const label = `Merge ${this.#name}`;
    const { review, isNew } = this.#preview(decisions);
    refuseOpenQuestions(review);
    if (!isNew) return { label, notices: [], changed: false };
    await makeBackup(this.#mine.db, 'before-merge');
    return this.#mine.act(who, (store) => ({
      label,
      subject: null,
      notices: this.#theirs.read((theirs) => this.#bringIn(store, theirs, decisions, who)),
    }));
  }

  close(): void {
    this.#theirs.close();
  }
}
