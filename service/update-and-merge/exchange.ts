import { basename } from 'node:path';
import { requireMeta } from '../../db/file/meta.ts';
import { noteExchange } from '../../db/history/steps.ts';
import { lineageOf, readHistory } from '../../db/history/stored.ts';
import { attachMine, detachMine } from '../../db/history/unchanged.ts';
import { countChanges } from '../../db/index/changes.ts';
import { insertNote } from '../../db/site/notes.ts';
import type { SqlStore } from '../../db/store.ts';
import type { Workspace } from '../../db/workspace.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { versionsIn } from '../../railml/history/versions.ts';
import type { Side } from '../../railml/merge/state.ts';
import { Refusal } from '../../railml/refusal.ts';
import { withBackup } from '../files/backups.ts';
import { explained } from '../files/failures.ts';
import { isSameFile } from '../files/paths.ts';
import { stopIfCancelled, type Watch } from '../import-export/import.ts';
import { openCopy, openImport } from '../import-export/temporary.ts';
import { adopt, carryOut } from './carry.ts';
import { Comparison } from './comparison.ts';
import { planFor, type Plan } from './plan.ts';
import { goOnIn } from './restore.ts';
import { refuseOpenQuestions, type Decisions, type Review } from './review.ts';
import { sidesOf, type Sides, type Way } from './sides.ts';

export interface Done {
  label: string;
  notices: string[];
  changed: boolean;
}

interface Planned {
  sides: Sides;
  comparison: Comparison;
  plan: Plan;
}

function openOther(way: Way, mine: Workspace, path: string, name: string, watch: Watch): Promise<Workspace> {
  if (way === 'merge' && isSameFile(mine.path, path))
    throw new Refusal(`${name} is this workspace itself. Choose your colleague’s.`);
  return way === 'merge' ? openCopy(path, mine.db.path, name) : openImport(path, mine.db.path, name, watch);
}

/** Whether a merge that stays on our source has anything to bring, be it only that a colleague has seen something. */
function bringsNews({ sides: { next, joined }, plan }: Planned): boolean {
  const { arrivals, questions } = plan.review;
  const hasNewVersions = ({ pair }: Plan['outcomes'][number]): boolean =>
    versionsIn(pair.history).length > versionsIn(readHistory(next.db, pair.keys.mine ?? -1)).length;
  return (
    arrivals.length + questions.length + plan.notes.length > 0 ||
    joined.lineage.length !== lineageOf(next.db).length ||
    plan.outcomes.some(hasNewVersions)
  );
}

/**
 * The office's newer file or a colleague's workspace, about to come in. Both are opened as a temporary workspace.
 * If its source is the newer, our work is carried into it and it takes our workspace's place. Otherwise its work
 * comes into ours as one step.
 */
export class Exchange {
  readonly #way: Way;
  readonly #name: string;
  readonly #mine: Workspace;
  readonly #theirs: Workspace;
  /** Set once our work has been carried into the temporary workspace, which cannot be done twice. */
  #isSpent = false;
  /** Kept for as long as our workspace stays as it is, and the plan for as long as the decisions do too. */
  #compared: { store: SqlStore; revision: number; newer?: Side; sides: Sides; comparison: Comparison } | undefined;
  #planned: { decisions: string; plan: Plan } | undefined;

  private constructor(way: Way, name: string, mine: Workspace, theirs: Workspace) {
    [this.#way, this.#name, this.#mine, this.#theirs] = [way, name, mine, theirs];
  }

  static async open(way: Way, mine: Workspace, path: string, watch: Watch, given?: string): Promise<Exchange> {
    const theirs = await openOther(way, mine, path, given ?? basename(path), watch);
    try {
      const name = way === 'update' ? requireMeta(theirs.db, 'source').name : (given ?? basename(path));
      const [ours, others] = [mine, theirs].map(({ db }) => requireMeta(db, 'dialect').version);
      if (ours !== others)
        throw new Refusal(
          `${name} is railML ${others}, but this workspace is railML ${ours}. Edits cannot be carried to another version. Export your work, and open that file on its own.`,
        );
      attachMine(theirs.db, mine.db.path);
      const exchange = new Exchange(way, name, mine, theirs);
      exchange.#compare();
      return exchange;
    } catch (error) {
      theirs.close();
      throw explained(error, mine.path);
    }
  }

  /** Runs in transactions of its own, or inside those that are open. */
  #compare(newer?: Side): Omit<Planned, 'plan'> {
    if (this.#isSpent)
      throw new Refusal(
        `This ${this.#way} did not go through, and nothing was changed. Cancel, and choose the file again.`,
      );
    return this.#mine.read((mine) => {
      const revision = requireMeta(mine.db, 'revision');
      const known = this.#compared;
      if (known?.revision === revision && known.store === mine && known.newer === newer) return known;
      this.#planned = undefined;
      return (this.#compared = this.#theirs.read((theirs) => {
        const sides = sidesOf(this.#way, this.#name, { mine, theirs }, newer);
        return { store: mine, revision, newer, sides, comparison: new Comparison(sides) };
      }));
    });
  }

  /** The side that would be written to is open for writing, as the plan is tried on it. */
  #plan(decisions: Decisions): Planned {
    const { sides, comparison } = this.#compare(decisions.newer);
    const signature = JSON.stringify([decisions.choices, decisions.prefer, decisions.unsure]);
    if (this.#planned?.decisions !== signature) {
      const [home, away] = sides.home === 'mine' ? [this.#mine, this.#theirs] : [this.#theirs, this.#mine];
      const plan = home.preview(() => away.read(() => planFor(sides, comparison, decisions)));
      this.#planned = { decisions: signature, plan };
    }
    return { sides, comparison, plan: this.#planned.plan };
  }

  #decided(decisions: Decisions): Planned {
    const planned = this.#plan(decisions);
    refuseOpenQuestions(planned.plan.review);
    return planned;
  }

  review(decisions: Decisions): Review {
    return this.#plan(decisions).plan.review;
  }

  /** Refused while a question is open. It can be cancelled until the workspace is written. */
  async commit(decisions: Decisions, who: string, signal?: AbortSignal): Promise<Done> {
    const label = this.#way === 'update' ? `Update from ${this.#name}` : `Merge ${this.#name}`;
    this.#mine.checkWritable();
    const planned = this.#decided(decisions);
    if (planned.sides.home === 'theirs') return this.#goOnInTheirs(decisions, who, label, signal);
    if (this.#way === 'update') return { label, notices: [], changed: false };
    const isNews = bringsNews(planned);
    const takeIn = (): Done => {
      stopIfCancelled(signal);
      return this.#takeIn(decisions, who, label, isNews);
    };
    return isNews ? withBackup(this.#mine.db, 'before-merge', takeIn) : takeIn();
  }

  #takeIn(decisions: Decisions, who: string, label: string, isNews: boolean): Done {
    return this.#mine.act(who, (store) => {
      const { sides, comparison, plan } = this.#decided(decisions);
      const signature = { who, at: new Date().toISOString(), label };
      const carried = this.#theirs.read(() => carryOut(sides, comparison, plan, signature));
      for (const note of carried.notes) store.addNote(note);
      // That a version has left its workspace is worth keeping, but is nothing to undo.
      if (isNews) store.bring(carried);
      else noteExchange(store, carried, [], signature);
      return { label, subject: null, notices: carried.notices };
    });
  }

  async #goOnInTheirs(decisions: Decisions, who: string, label: string, signal?: AbortSignal): Promise<Done> {
    const signature = { who, at: new Date().toISOString(), label };
    const { revision, notices } = this.#mine.read((mine) => {
      const { sides, comparison, plan } = this.#decided(decisions);
      return this.#theirs.write((store) => {
        const carried = carryOut(sides, comparison, plan, signature);
        noteExchange(store, carried, store.takeWrites(), signature);
        adopt(sides, plan, carried);
        for (const note of carried.notes) insertNote(store.db, note, null);
        return { revision: requireMeta(mine.db, 'revision'), notices: carried.notices };
      });
    });
    this.#isSpent = true;
    this.#compared = this.#planned = undefined;
    detachMine(this.#theirs.db);
    await goOnIn(this.#mine, this.#theirs, { label, revision, occasion: `before-${this.#way}`, signal });
    const remaining =
      this.#way === 'update' ? `, with ${counted(countChanges(this.#theirs.db), 'change')} of yours remaining` : '';
    return { label: label + remaining, notices, changed: true };
  }

  close(): void {
    this.#theirs.close();
  }
}
