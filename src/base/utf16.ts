export function isHighSurrogate(unit: number): boolean {
  return unit >>> 10 === 0xd800 >> 10;
}

export function isLowSurrogate(unit: number): boolean {
  return unit >>> 10 === 0xdc00 >> 10;
}

/** The code point that a surrogate pair stands for. */
export function joinSurrogates(high: number, low: number): number {
  return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
}
