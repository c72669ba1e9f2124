import { Refusal } from '../../railml/refusal.ts';
import type { TableFile } from '../apply-table/grid.ts';
import { loadTable } from '../apply-table/load.ts';
import type { GivenFile } from './opening.ts';

/** The workbook or CSV that is being previewed. */
export class TablePreview {
  #file: TableFile | undefined;

  get file(): TableFile {
    if (!this.#file) throw new Refusal('Choose the workbook or CSV file again.');
    return this.#file;
  }

  /** Returns its name. */
  async load({ path, uploadedAs }: GivenFile): Promise<string> {
    this.drop();
    this.#file = await loadTable(path, uploadedAs);
    return this.#file.name;
  }

  drop(): void {
    this.#file = undefined;
  }
}
