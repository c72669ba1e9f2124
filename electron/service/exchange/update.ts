import { countChanges, countRetracted } from '../../../db/changes.ts';
import { readMeta, requireMeta, writeMeta } from '../../../db/meta.ts';
import { liveNotes } from '../../../db/notes.ts';
import { isDatabase } from '../../../db/open.ts';
import { replaceContent } from '../../../db/replace.ts';
import { attachOld, detachOld } from '../../../db/revisions.ts';
import type { SqlStore } from '../../../db/store.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { counted } from '../../../railml/catalogue/display.ts';
import { applyOutcomes, type Located } from '../../../railml/merge/apply.ts';
import type { Match } from '../../../railml/merge/match.ts';
import { reconcile, type Reconciled } from '../../../railml/merge/reconcile.ts';
import type { Entry } from '../../../railml/merge/revision.ts';
import { differingKeys, EXISTS } from '../../../railml/merge/state.ts';
import { Refusal } from '../../../railml/refusal.ts';
import { removeDatabase, temporaryBeside } from '../files/atomic.ts';
import { makeBackup } from '../files/backups.ts';
import { explained } from '../files/failures.ts';
import { openSource } from '../files/source.ts';
import { buildWorkspace, type Watch } from '../transfer/import.ts';
import { carryWork } from './carry.ts';
import { TemporaryWorkspace } from './copies.ts';
import { Comparison, type Pairing } from './office.ts';
import {
  refuseOpenQuestions,
  sideChosen,
  type Decisions,
  type Exchange,
  type Question,
  type Review,
} from './review.ts';
import { Wording } from './wording.ts';

type Plan = Pairing & Reconciled<Located> & { review: Review };

function signatureOf({ db }: SqlStore, { choices, prefer }: Decisions): string {
  return JSON.stringify([requireMeta(db, 'revision'), choices, prefer]);
}

/** The office's newer file, about to become the source. The work is carried onto it in a workspace of its own. */
export class Update implements Exchange {
  readonly #mine: Workspace;
  readonly #next: Workspace;
  readonly #name: string;
  /** Set once the work has been carried into the temporary workspace, which cannot be done twice. */
  #isSpent = false;
  #compared: { revision: number; comparison: Comparison } | undefined;

  /** The plan that was last reviewed, for as long as neither the workspace nor the decisions change. */
  #reviewed: { signature: string; plan: Plan } | undefined;

  private constructor(mine: Workspace, next: Workspace, name: string) {
    [this.#mine, this.#next, this.#name] = [mine, next, name];
  }

  static async open(mine: Workspace, path: string, watch: Watch, name?: string): Promise<Update> {
    const source = await openSource(path, name);
    const temporary = temporaryBeside(mine.path);
    let next: Workspace | undefined;
    try {
      if (isDatabase(path))
        throw new Refusal(`${source.name} is a workspace, which is merged. An update takes a railML file.`);
      await buildWorkspace(source, temporary, watch);
      next = new TemporaryWorkspace(temporary);
      const [ours, theirs] = [mine, next].map(({ db }) => requireMeta(db, 'dialect').version);
      if (ours !== theirs)
        throw new Refusal(
          `${source.name} is railML ${theirs}, but this workspace is railML ${ours}. Edits cannot be carried to another version. Export your work, and open that file on its own.`,
        );
      attachOld(next.db, mine.path);
      const update = new Update(mine, next, source.name);
      update.#read((old, store) => update.#comparison(old, store));
      return update;
    } catch (error) {
      next?.close();
      removeDatabase(temporary);
      throw explained(error, mine.path);
    } finally {
      source.close();
    }
  }

  #refuseSpent(): void {
    if (this.#isSpent)
      throw new Refusal('This update did not go through, and nothing was changed. Cancel, and choose the file again.');
  }

  #read<T>(work: (old: SqlStore, next: SqlStore) => T): T {
    this.#refuseSpent();
    return this.#mine.read((old) => this.#next.read((next) => work(old, next)));
  }

  #comparison(old: SqlStore, next: SqlStore): Comparison {
    const revision = requireMeta(old.db, 'revision');
    if (this.#compared?.revision !== revision)
      this.#compared = { revision, comparison: new Comparison(old, next, this.#name) };
    return this.#compared.comparison;
  }

  #plan(old: SqlStore, next: SqlStore, decisions: Decisions): Plan {
    const comparison = this.#comparison(old, next);
    const wording = new Wording({ mine: old, theirs: next }, 'theirs');
    const notes = liveNotes(old.db);
    const noted = new Set(notes.map(({ node }) => node));
    const keyOf = (match: Match<Entry>): string => `match ${match.old.key}`;
    // Nobody need be asked about an asset that no work hangs on.
    const targets = comparison.myTargets();
    const asked = comparison.unsure.filter(
      ({ old: { key, ids, base, now } }) =>
        noted.has(key) || ids.some((id) => targets.has(id)) || differingKeys(base, now).length > 0,
    );
    const matchQuestions = asked.map((match): Question => {
      const choice = decisions.choices[keyOf(match)] ?? (decisions.prefer ? 'different' : null);
      const pair = comparison.pairFor(match.old, undefined, (id) => id);
      return wording.matchQuestion(
        { ...pair, theirs: match.next.now, keys: { mine: match.old.key, theirs: match.next.key } },
        keyOf(match),
        choice,
      );
    });
    const open = new Set(
      matchQuestions.filter(({ choice }) => choice === null).map(({ key }) => key.replace('match', 'old')),
    );
    const pairing = comparison.pairing((match) => decisions.choices[keyOf(match)] === 'same');
    const reconciled = reconcile(old.dialect.version, pairing.pairs, 'theirs', (key) => sideChosen(decisions, key));
    const conflicts = reconciled.conflicts.filter(({ pair }) => !open.has(pair.name));
    const undecided = new Set(
      asked
        .filter((match) => open.has(`old ${match.old.key}`))
        .flatMap((match) => [`old ${match.old.key}`, `new ${match.next.key}`]),
    );
    const outcomes = reconciled.outcomes.filter(({ pair }) => !undecided.has(pair.name));

    const gone = new Set(
      reconciled.outcomes.flatMap(({ pair, values }) => (!values && pair.mine[EXISTS] ? (pair.keys.mine ?? []) : [])),
    );
    const orphans = notes.filter(({ type, node }) => type === 'site' && node !== null && gone.has(node)).length;
    const retracted = countRetracted(old.db);
    const remarks = [
      ...requireMeta(next.db, 'warnings'),
      ...(readMeta(old.db, 'earlierSources')?.includes(requireMeta(next.db, 'source').sha256)
        ? ['This is an earlier revision: the workspace has already been updated from it to another.']
        : []),
      ...(orphans > 0
        ? [`What the office has removed has ${counted(orphans, 'site record')}, which will be kept and marked.`]
        : []),
      ...(retracted > 0
        ? [
            `Since your last export you have taken back ${counted(retracted, 'change')}. If the office has taken that export over, they come in again.`,
          ]
        : []),
    ];
    const questions = [...matchQuestions, ...wording.questions({ ...reconciled, conflicts }, decisions)];
    return {
      ...pairing,
      ...reconciled,
      review: {
        type: 'update',
        name: this.#name,
        arrivals: wording.arrivals({ conflicts, outcomes }),
        remarks,
        questions,
      },
    };
  }

  review(decisions: Decisions): Review {
    return this.#read((old, next) => {
      this.#reviewed = { signature: signatureOf(old, decisions), plan: this.#plan(old, next, decisions) };
      return this.#reviewed.plan.review;
    });
  }

  async commit(decisions: Decisions, who: string): ReturnType<Exchange['commit']> {
    this.#refuseSpent();
    const label = `Update from ${this.#name}`;
    const [before, after] = [this.#mine, this.#next].map(({ db }) => requireMeta(db, 'source').sha256);
    if (before === after) return { label, notices: [], changed: false };
    const { revision, notices } = this.#mine.read((old) =>
      this.#next.write((store) => {
        const { outcomes, renumbering, review } =
          this.#reviewed?.signature === signatureOf(old, decisions)
            ? this.#reviewed.plan
            : this.#plan(old, store, decisions);
        // Carrying a plan out uses it up.
        this.#reviewed = undefined;
        refuseOpenQuestions(review);
        const told = applyOutcomes(store, old, outcomes, 'theirs');
        carryWork(old, store, outcomes, renumbering, who);
        writeMeta(
          store.db,
          'earlierSources',
          [...(readMeta(old.db, 'earlierSources') ?? []), before ?? ''].filter((sha256) => sha256 !== after),
        );
        return { revision: requireMeta(old.db, 'revision'), notices: told };
      }),
    );
    this.#isSpent = true;
    detachOld(this.#next.db);
    writeMeta(this.#next.db, 'earlier', {
      label,
      backup: await makeBackup(this.#mine.db, 'before-update'),
      afterStep: 0,
    });
    await replaceContent(this.#mine.db, this.#next.db, revision);
    return {
      label: `${label}, with ${counted(countChanges(this.#mine.db), 'change')} of yours remaining`,
      notices,
      changed: true,
    };
  }

  close(): void {
    this.#next.close();
  }
}
