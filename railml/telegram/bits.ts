/** A run of "0" and "1", the most significant first. */
export type Bits = string;

export function bitsOfHex(hex: string): Bits {
  return [...hex].map((digit) => parseInt(digit, 16).toString(2).padStart(4, '0')).join('');
}

/** Whole bytes, filled with 0 on the right. */
export function hexOfBits(bits: Bits): string {
  const bytes = cut(bits.padEnd(Math.ceil(bits.length / 8) * 8, '0'), 8);
  return bytes.map((byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join('');
}

export function bitsOfNumber(value: number, width: number): Bits {
  return value.toString(2).padStart(width, '0');
}

/** The numbers that whole pieces of one width make, from the left. */
export function cut(bits: Bits, width: number): number[] {
  const length = Math.floor(bits.length / width);
  return Array.from({ length }, (_, index) => parseInt(bits.slice(index * width, (index + 1) * width), 2));
}
