// A plan is also drawn where no font can be measured, so widths are estimated: a little too wide for Inter and Arial.

export const TEXT_SIZE = 11;
const LONGEST = 26;

/** In ems. */
const WIDTHS: [RegExp, number][] = [
  [/[ijl.,:;'’|! I]/, 0.3],
  [/[ftr()[\]/]/, 0.42],
  [/[mwMW@%…—]/, 1],
  [/[a-z-]/, 0.61],
  [/\d/, 0.66],
  [/[\u0020-\u052f]/, 0.76],
];
const WIDEST = 1.1;

export function widthOfText(text: string, size = TEXT_SIZE): number {
  let ems = 0;
  for (const letter of text) ems += WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? WIDEST;
  return ems * size;
}

/** Names that are alike differ at one end or the other, so it is the middle that goes. */
export function shortened(text: string, longest = LONGEST): string {
  const letters = [...text.replace(/\s+/g, ' ').trim()];
  if (letters.length <= longest) return letters.join('');
  const tail = letters
    .slice(-Math.ceil(longest / 3))
    .join('')
    .replace(/^\S* /, ' ');
  return `${letters.slice(0, longest - [...tail].length - 1).join('')}…${tail}`;
}
