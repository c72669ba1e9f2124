import { constants, deflateRawSync } from 'node:zlib';
import { strFromU8, unzipSync, Zip, ZipPassThrough } from 'fflate';
import { sheetXml } from './rows.ts';
import type { Sheet } from './sheet.ts';

const DEFLATE = 8;

/** Compresses with Node's own zlib, which is several times as fast as fflate's. */
class DeflatedFile extends ZipPassThrough {
  override compression = DEFLATE;

  protected override process(chunk: Uint8Array, isLast: boolean): void {
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata(null, deflateRawSync(chunk, { level: 3, finishFlush }), isLast);
  }
}

/** The bytes of the workbook, piece by piece. The tables are the frame's first sheets. */
export function* packed(frame: Uint8Array, sheets: Sheet[]): Generator<Buffer> {
  const ready: Buffer[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(Buffer.from(bytes));
  });
  for (const [name, bytes] of Object.entries(unzipSync(frame))) {
    const sheet = sheets.find((_, at) => name === `xl/worksheets/sheet${at + 1}.xml`);
    const file = new DeflatedFile(name);
    zip.add(file);
    for (const part of sheet ? sheetXml(strFromU8(bytes), sheet) : [bytes]) {
      file.push(Buffer.from(part));
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
