/** Lower case and without accents, so that a search for "zurich" finds Zürich. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize('NFD').replace(/\p{M}/gu, '');
}

/** Text that sorts as people expect, with B2 before B10: each number is led by its count of digits. */
export function sortKey(text: string): string {
  return folded(text).replace(
    /0*(\d+)/g,
    (_: string, digits: string) => `0${String.fromCharCode(48 + digits.length)}${digits}`,
  );
}
