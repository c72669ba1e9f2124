import type { CheckReader } from '../../db/index/check-reader.ts';
import { switchEdits } from '../../db/queries/plan.ts';
import type { Workspace } from '../../db/workspace.ts';
import { loadSolver, type Solver } from '../../railml/plan/layout/solver.ts';
import { Refusal } from '../../railml/refusal.ts';
import { drawComputed, drawSchematic, type Drawing } from './drawing.ts';
import { once } from './once.ts';
import { listSheets, type ComputedSheet, type SchematicSheet, type Sheet } from './sheets.ts';

/** How many drawings are kept, as a country has more sheets than fit in memory. */
const MOST_KEPT = 4;

/** The sheets of a workspace. Each is laid out when it is first shown, and again when the tracks change. */
export class Atlas {
  readonly model: CheckReader;
  readonly computed: ComputedSheet[];
  readonly #schematics: SchematicSheet[];
  readonly #isSmall: boolean;
  readonly #solver: Solver;
  readonly #drawings = new Map<Sheet, Drawing>();

  constructor(model: CheckReader, solver: Solver) {
    [this.model, this.#solver] = [model, solver];
    ({ computed: this.computed, schematics: this.#schematics, isSmall: this.#isSmall } = listSheets(model));
  }

  /** The first is the one to show: a schematic that is sound, or else our own. A large file's are not looked into. */
  readonly sheets = once((): Sheet[] => {
    const judged = this.#isSmall && this.computed.length > 0 ? this.#schematics : [];
    for (const sheet of judged) sheet.hasFaults = !this.drawingOf(sheet).isSound;
    const sound = judged.filter(({ hasFaults }) => !hasFaults).slice(0, 1);
    return [...new Set([...sound, ...this.computed, ...this.#schematics])];
  });

  sheetWithId(id: string): Sheet {
    const sheet = [...this.computed, ...this.#schematics].find((each) => each.id === id);
    if (!sheet) throw new Refusal('That line is no longer in the file.');
    return sheet;
  }

  /** The sheet with this id or name, or the one that has it in its name. Without a name, all that are computed. */
  sheetsCalled(name: string | undefined): Sheet[] {
    if (name === undefined) return this.computed;
    const all = [...this.computed, ...this.#schematics];
    const exact = all.find(({ id, label }) => id === name || label === name);
    const found = exact ? [exact] : all.filter(({ label }) => label.toLowerCase().includes(name.toLowerCase()));
    if (found.length === 1) return found;
    const choices = (found.length > 0 ? found : all).map(({ label }) => `"${label}"`).join(', ') || 'none';
    throw new Refusal(
      `${found.length > 0 ? 'Several sheets are' : 'No sheet is'} called "${name}". There are: ${choices}.`,
    );
  }

  sheetOf(element: number): ComputedSheet | undefined {
    return this.computed.find((sheet) => sheet.elements().has(element));
  }

  drawingOf(sheet: Sheet): Drawing {
    const drawing = this.#drawings.get(sheet) ?? this.#draw(sheet);
    this.#drawings.delete(sheet);
    this.#drawings.set(sheet, drawing);
    for (const oldest of [...this.#drawings.keys()].slice(0, -MOST_KEPT)) this.#drawings.delete(oldest);
    return drawing;
  }

  #draw(sheet: Sheet): Drawing {
    if (sheet.type === 'schematic') {
      const fine = this.#isSmall ? this.computed.filter(({ id }) => id !== 'coarse') : [];
      return drawSchematic(
        this.model,
        sheet,
        fine.flatMap((each) => [...each.elements()]),
      );
    }
    const sheetOf = this.#isSmall ? undefined : (element: number): string | undefined => this.sheetOf(element)?.label;
    return drawComputed(this.model, this.#solver, sheet, {
      sheetOf,
      schematics: this.#isSmall ? this.#schematics : [],
    });
  }
}

const known = new WeakMap<CheckReader, { state: string; atlas: Atlas }>();

/** Reads one consistent state of a workspace's plan. The workspace is asked for once the solver is there. */
export async function withAtlas<T>(workspace: () => Workspace, read: (atlas: Atlas) => T): Promise<T> {
  const solver = await loadSolver();
  return workspace().read((model) => {
    const state = `${model.topology.generation} ${switchEdits(model.db)}`;
    let entry = known.get(model);
    if (entry?.state !== state) known.set(model, (entry = { state, atlas: new Atlas(model, solver) }));
    return read(entry.atlas);
  });
}
