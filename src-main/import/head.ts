const isLineEnd = (byte: number): boolean => byte === 0x0a || byte === 0x0d;

/** The whole lines in the first `size` bytes of a text, in any encoding. */
export function headOf(bytes: Uint8Array, size: number): Uint8Array {
  const end = bytes.subarray(0, size).findLastIndex(isLineEnd) + 1;
  // In little-endian UTF-16, a zero completes the character.
  return bytes.subarray(0, end % 2 === 1 && bytes[end] === 0 ? end + 1 : end);
}
