import { tryTelegrams } from '../../service/telegrams/comparison.ts';
import { readDelivery } from '../../service/telegrams/incoming.ts';
import { triedJson } from '../../service/telegrams/json.ts';
import { toHex } from './telegrams.ts';

// `telegrams` is `{ b1: userBits }`. A key is the id of the balise or group that they are said to be of, and may go on
// after a space. One that starts with "?" leaves that to the header.

function request(desk, telegrams, role) {
  const names = Object.keys(telegrams);
  return {
    role,
    files: names.map((name) => ({ name: `(${name}).hex`, base64: btoa(toHex(telegrams[name])) })),
    said: {
      each: Object.fromEntries(
        names.flatMap((name, at) => (name[0] === '?' ? [] : [[at, desk.key(name.split(' ')[0])]])),
      ),
    },
  };
}

export const keep = (desk, telegrams, role = 'read-back') => desk.call('addTelegrams', request(desk, telegrams, role));
export const preview = (desk, telegrams, role = 'read-back') =>
  desk.call('previewTelegrams', request(desk, telegrams, role));

/** What `trackside telegram --against --json` gives. */
export function compare(desk, telegrams, role = 'read-back') {
  const { files, said } = request(desk, telegrams, role);
  const given = files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') }));
  return desk.read((model) => tryTelegrams(model, readDelivery(given, role).telegrams, said).map(triedJson));
}

/** The differences under one rule, each as "b1 error D_LINK 791 800". */
export function differences(desk, topic, telegrams, role = 'read-back') {
  const names = Object.keys(telegrams);
  return compare(desk, telegrams, role).flatMap((each, at) =>
    each.differences
      .filter(({ rule }) => rule === `telegram-${topic}`)
      .map(({ severity, variable, telegram, design }) => `${names[at]} ${severity} ${variable} ${telegram} ${design}`),
  );
}

/** The open errors and warnings on telegrams, as "id rule". */
export function telegramProblems(desk, filter = {}) {
  const all = desk.problems({ accepted: false, severities: ['error', 'warning'], ...filter });
  return all.filter(({ rule }) => rule.startsWith('telegram-')).map(({ id, rule }) => `${id} ${rule}`);
}
