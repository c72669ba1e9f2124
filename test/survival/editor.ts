// Edits a workspace without end, and prints each number once its edit is acknowledged.
import { writeSync } from 'node:fs';
import { dispatch } from '../../service/api/dispatch.ts';
import { Preferences } from '../../service/files/preferences.ts';
import { Session } from '../../service/session/session.ts';
import { assetById } from '../../service/views/find.ts';

const [folder, path, first] = process.argv.slice(2);
const session = new Session(new Preferences(folder), '');
session.openWorkspace(path);
const keys = session.workspace.read((model) => ['b0_0', 'b1_0', 'b2_0'].map((id) => assetById(model, id).key));
for (let number = Number(first); ; number++) {
  const reply = await dispatch(session, 'page', 'setMany', { keys, inputs: { name: String(number) } });
  if (!reply.ok) throw new Error(reply.failure.message);
  writeSync(1, `${number}\n`);
  await new Promise(setImmediate);
}
