import { join } from 'node:path';
import { dispatch } from '../../service/api/dispatch.ts';
import { importFile } from '../../service/commands.ts';
import { Preferences } from '../../service/files/preferences.ts';
import { Session } from '../../service/session/session.ts';
import { assetById } from '../../service/views/find.ts';
import { linking, tlg, userBits } from '../support/telegrams.ts';
import { writeNetwork } from './network.ts';
import { percentile } from './processes.ts';

const GROUPS = 1000;

/** Two telegrams for each group. The first links to the next three groups by number, which a loop makes wrong for some. */
function filesFor(mileageOf) {
  return Array.from({ length: GROUPS }, (_, number) => {
    const links = [1, 2, 3].map((step) => ({
      to: number + step,
      distance: Math.min(32767, Math.abs(mileageOf(number + step) - mileageOf(number + step - 1))),
    }));
    const header = { NID_C: 900, NID_BG: number, N_TOTAL: number % 6 === 0 ? 2 : 1 };
    return [userBits(header, [linking(links)]), userBits({ ...header, N_PIG: 1 })];
  })
    .flat()
    .map((user, index) => ({ name: `${index}.tlg`, base64: tlg(user).toString('base64') }));
}

export async function benchTelegrams([, , folder]) {
  const [source, path] = [join(folder, 'country.xml'), join(folder, 'telegrams.trackside')];
  writeNetwork(source, 200_000);
  await importFile(source, path);
  const session = new Session(new Preferences(folder), '');
  session.openWorkspace(path);
  session.workspace.finishChecks();
  const group = (number) => session.workspace.read((model) => assetById(model, `g${number}`));
  const time = async (name, args, caller = 'page') => {
    const start = performance.now();
    const reply = await dispatch(session, caller, name, args);
    if (!reply.ok) throw new Error(`${name}: ${reply.failure.message}`);
    return performance.now() - start;
  };
  const often = async (name, argsFor) => {
    const times = [];
    for (let number = 11; number < GROUPS; number += 24) times.push(await time(name, argsFor(group(number).key)));
    return percentile(times, 0.95);
  };

  const given = { role: 'read-back', files: filesFor((number) => group(number).values.mileage) };
  const figures = {
    'Decoding, sorting and comparing them': await time('previewTelegrams', given),
    'Keeping them': await time('addTelegrams', given),
    'Keeping one more': await time('addTelegrams', { ...given, files: given.files.slice(0, 1) }),
    'Moving a linked group, 95th percentile': await often('move', (key) => ({ key, place: { by: 0.5 } })),
    'A group’s Telegram tab, 95th percentile': await often('telegramsOf', (key) => ({ key })),
    'The first page of the Telegrams view': await time('telegramGroups', { which: 'kept', limit: 51 }),
    'The report': await time('export', { request: { format: 'html' }, path: join(folder, 'report.html') }, 'host'),
  };
  const wrong = session.workspace.db.value("SELECT count(DISTINCT node) FROM finding WHERE rule = 'telegram-linking'");
  await session.end();
  console.log(`\n| With ${2 * GROUPS} telegrams on the country, ${wrong} with a wrong link | Measured |\n|-|-|`);
  for (const [work, milliseconds] of Object.entries(figures))
    console.log(`| ${work} | ${milliseconds.toFixed(0)} ms |`);
}
