// The sample line between an office and its crews. Signal A's release speed starts at 40.
import { readFileSync } from 'node:fs';
import { SAMPLE } from './files.ts';

export const [SIGNAL, SPEED] = ['sig_ald_a', 'signalIL.releaseSpeed'];
export const FIRST = readFileSync(SAMPLE, 'utf8');
export const NEW_SIGNAL = { name: 'New', track: 'trk_west', mileage: 10_050 };

let serial = 0;
/** A file of the office's: this text with this speed, and a remark that makes it a revision of its own. */
export const office = (speed, text = FIRST) =>
  text.replace(/(id="il_ald_a".*?releaseSpeed=)"\d+"/, `$1"${speed}"`).replace('<balises>', `$&<!-- ${++serial} -->`);
export const set = (desk, speed) => desk.set(SIGNAL, { [SPEED]: speed });
export const speedOf = (desk) => desk.show(SIGNAL)[SPEED];
export const named = (desk, name) => desk.list('signals').filter((signal) => signal.name === name);
export const QUIET = { questions: [], arrivals: [] };
