import { Refusal } from '../../railml/refusal.ts';
import { loadCsv, type CsvFile } from '../apply-table/apply.ts';
import type { GivenFile } from './opening.ts';

/** The CSV that is being previewed, until it is applied. */
export class CsvPreview {
  #file: CsvFile | undefined;

  get file(): CsvFile {
    if (!this.#file) throw new Refusal('Choose the CSV file again.');
    return this.#file;
  }

  load({ path, uploadedAs }: GivenFile): CsvFile {
    return (this.#file = loadCsv(path, uploadedAs));
  }

  drop(): void {
    this.#file = undefined;
  }
}
