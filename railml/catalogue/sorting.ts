const NUMBER = /0*(\d+)/g;

/** Lower case and without accents, so that a search for "zurich" finds Zürich. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize('NFD').replace(/\p{M}/gu, '');
}

/** Text that sorts as people expect, with B2 before B10: each number is led by its count of digits. */
export function sortKey(text: string): string {
  const plain = folded(text);
  let [key, from] = ['', 0];
  for (let match = NUMBER.exec(plain); match; match = NUMBER.exec(plain)) {
    const digits = match[1] ?? '';
    key += `${plain.slice(from, match.index)}0${String.fromCharCode(48 + digits.length)}${digits}`;
    from = NUMBER.lastIndex;
  }
  return key + plain.slice(from);
}
