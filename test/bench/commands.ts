import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasSchemas, ROOT, SHARED } from '../support/files.ts';
import { withNewIds, writeNetwork } from './network.ts';
import { copyWorkspace, measure, removeWorkspace, run, TRACKSIDE } from './processes.ts';

const SCHEMA = join(SHARED, 'xsd', '3.2-subset', 'railml3.xsd');
const PARSE = `const { XMLParser } = require(${JSON.stringify(join(ROOT, 'node_modules', 'fast-xml-parser'))});
  new XMLParser({ ignoreAttributes: false }).parse(require('fs').readFileSync('network.xml', 'utf8'));`;

/** Times the commands on a network of so many assets, and leaves `work.trackside` with 1,000 edits. */
export function timeCommands(folder, assets) {
  const at = (name) => join(folder, name);
  writeNetwork(at('network.xml'), assets);
  const text = readFileSync(at('network.xml'), 'utf8');
  // The office's revision shifts every byte, and changes each tenth signal.
  writeFileSync(
    at('newer.xml'),
    text.replace('<common', '<!-- revision 2 -->$&').replace(/(id="il\d*0" [^>]*releaseSpeed=)"20"/g, '$1"25"'),
  );
  writeFileSync(at('renumbered.xml'), withNewIds(readFileSync(at('newer.xml'), 'utf8')));
  const groups = Array.from({ length: 1000 }, (_, index) => Math.floor((index * assets * 0.24) / 1000));
  writeFileSync(at('edits.csv'), `id,name\n${groups.map((group) => `b${group}_1,Edited ${group}\n`).join('')}`);

  const trackside = (args, prepare) => measure([...TRACKSIDE, ...args], folder, prepare);
  const figures = {
    bytes: Buffer.byteLength(text),
    xmllint: measure(['xmllint', '--noout', 'network.xml'], folder),
    parser: measure([process.execPath, '-e', PARSE], folder),
    import: trackside(['import', 'network.xml', '-o', 'edited.trackside'], () =>
      removeWorkspace(at('edited.trackside')),
    ),
  };
  run([...TRACKSIDE, 'apply', 'edited.trackside', 'balises', 'edits.csv'], folder);
  const fresh = () => copyWorkspace(at('edited.trackside'), at('work.trackside'));
  return {
    ...figures,
    export: trackside(['export', 'work.trackside', '-o', 'exported.xml'], fresh),
    update: trackside(['update', 'work.trackside', 'newer.xml'], fresh),
    renumbered: trackside(['update', 'work.trackside', 'renumbered.xml'], fresh),
    csv: trackside(['export', 'work.trackside', '--csv', 'balises', '-o', 'balises.csv'], fresh),
    sheet: trackside(['export', 'work.trackside', '--xlsx', 'balises', '-o', 'balises.xlsx'], fresh),
    sheetBack: trackside(['apply', 'work.trackside', 'balises', 'balises.xlsx'], fresh),
    workbook: trackside(['export', 'work.trackside', '--xlsx', '-o', 'all.xlsx'], fresh),
    ...(hasSchemas && {
      xmllintSchema: measure(['xmllint', '--noout', '--schema', SCHEMA, 'network.xml'], folder),
      validated: trackside(['export', 'work.trackside', '--schema', SCHEMA, '-o', 'exported.xml'], fresh),
    }),
    check: trackside(['check', 'work.trackside'], fresh),
  };
}
