// Drives a real LibreOffice Calc through a macro, which types into cells as a user of its locale would.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findProgram } from '../../build/tools.js';
import { running, scratch, scratchFile } from './files.ts';

export const hasLibreOffice = process.platform === 'linux' && Boolean(findProgram('soffice'));

const CSV_FILTER = 'Text - txt - csv (StarCalc)';
const LANGUAGE_CODES = { 'en-US': 1033, 'de-DE': 1031 };

const HELPERS = `
Dim book
Function Setting(name, value)
  Dim property As New com.sun.star.beans.PropertyValue
  property.Name = name : property.Value = value : Setting = property
End Function
Sub Load(url, filter, options)
  book = StarDesktop.loadComponentFromURL(url, "_blank", 0, Array(Setting("Hidden", True), Setting("FilterName", filter), Setting("FilterOptions", options)))
End Sub
Sub Enter(sheet, column, row, text)
  If sheet = "" Then table = book.Sheets.getByIndex(0) Else table = book.Sheets.getByName(sheet)
  table.getCellByPosition(column, row).FormulaLocal = text
End Sub
Sub Store(url, filter, options)
  book.storeToURL(url, Array(Setting("FilterName", filter), Setting("FilterOptions", options)))
End Sub`;

const literal = (value) => (typeof value === 'number' ? value : `"${value.replaceAll('"', '""')}"`);
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** Collects steps, and runs them all in one start of the program. */
export class Calc {
  steps = [];

  constructor(locale) {
    this.locale = locale;
  }

  #step(name, ...values) {
    this.steps.push(`${name}(${values.map(literal).join(', ')})`);
    return this;
  }

  /** A CSV is read as a double click would: in UTF-8 unless told otherwise, guessing numbers and dates. */
  #filter(path, { delimiter = ',', charset = 76 } = {}) {
    const options = `${delimiter.charCodeAt(0)},34,${charset},1,,${LANGUAGE_CODES[this.locale]},false,true,true`;
    return [
      pathToFileURL(path).href,
      ...(path.endsWith('.csv') ? [CSV_FILTER, options] : ['Calc MS Excel 2007 XML', '']),
    ];
  }

  open(path, csv) {
    // A file that another program has open would be read-only.
    return this.#step('Load', ...this.#filter(scratchFile(basename(path), readFileSync(path)), csv));
  }

  /** Columns and rows count from 0. A number is typed with the locale's decimal mark. */
  type(sheet, column, row, value) {
    const text =
      typeof value === 'number'
        ? value.toLocaleString(this.locale, { useGrouping: false, maximumFractionDigits: 9 })
        : value;
    return this.#step('Enter', sheet, column, row, text);
  }

  save(path, csv) {
    return this.#step('Store', ...this.#filter(path, csv));
  }

  close() {
    return this.#step('book.close', 1);
  }

  async run() {
    const profile = scratch();
    const [library, outcome] = [join(profile, 'user', 'basic', 'Standard'), join(profile, 'outcome.txt')];
    const start = (...args) =>
      running('soffice', [`-env:UserInstallation=${pathToFileURL(profile)}`, '--headless', '--norestore', ...args], {
        timeout: 280_000,
      });
    mkdirSync(join(profile, 'user'));
    writeFileSync(
      join(profile, 'user', 'registrymodifications.xcu'),
      `<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Setup/L10N">
        <prop oor:name="ooSetupSystemLocale" oor:op="fuse"><value>${this.locale}</value></prop></item></oor:items>`,
    );
    // The first start makes the macro library.
    await start('--terminate_after_init');
    const main = `Sub Main
      On Error GoTo Finish
      ${this.steps.join('\n')}
      Finish: Open ${literal(pathToFileURL(outcome).href)} For Output As #1
      Print #1, Err & " " & Error$ : Close #1
      StarDesktop.terminate()
    End Sub`;
    writeFileSync(
      join(library, 'Module1.xba'),
      `<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" script:language="StarBasic">${escaped(`${HELPERS}\n${main}`)}</script:module>`,
    );
    await start('macro:///Standard.Module1.Main');
    const result = readFileSync(outcome, 'utf8').trim();
    if (result !== '0') throw new Error(`The macro failed: ${result}`);
  }
}
