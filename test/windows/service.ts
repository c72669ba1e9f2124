// node service.ts JSON: asks the service as the app does, with the profile in this folder, and prints the replies.
import { resolve } from 'node:path';
import { dispatch } from '../../service/api/dispatch.ts';
import { Preferences } from '../../service/files/preferences.ts';
import { Session } from '../../service/session/session.ts';

Object.assign(process.env, { APPDATA: resolve('Roaming'), LOCALAPPDATA: resolve('Local'), TRACKSIDE_DATA: '' });
const session = new Session(new Preferences(), '');
const replies = [];
for (const [caller, name, args = {}] of JSON.parse(process.argv[2]))
  replies.push(await dispatch(session, caller, name, args));
await session.end();
console.log(JSON.stringify(replies));
