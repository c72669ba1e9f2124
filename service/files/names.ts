import { basename, win32 } from 'node:path';

const RESERVED_CHARACTER = /[<>:"|?*\p{Cc}]/u;
const DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i;
const LONGEST_NAME = 255;

/** Why Windows takes no file of this name. It would write some of them all the same, where nobody finds them again. */
export function faultOnWindows(path: string): string | undefined {
  const names = path
    .slice(win32.parse(path).root.length)
    .split(/[\\/]/)
    .filter((name) => !/^\.{0,2}$/.test(name));
  for (const name of names) {
    if (RESERVED_CHARACTER.test(name)) return 'Windows allows none of < > : " | ? * in a name';
    if (DEVICE.test(name)) return `Windows keeps the name ${name.split('.')[0]?.trim().toUpperCase()} for a device`;
    if (/[. ]$/.test(name)) return 'on Windows, a name cannot end in a dot or a space';
  }
  return undefined;
}

/** A sentence that says why no file can have this name here, if none can. */
export function illegalName(path: string): string | undefined {
  const isTooLong = basename(path).length > LONGEST_NAME;
  const onWindows = process.platform === 'win32' ? faultOnWindows(path) : undefined;
  const fault = isTooLong ? `a name has at most ${LONGEST_NAME} characters` : onWindows;
  return fault && `${path} is not a legal file name: ${fault}. Choose another name.`;
}
