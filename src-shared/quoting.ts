// Names from a file may hold any character, so model and test strings take them in double quotes.

/** Splits at each `separator` that lies outside quotes and brackets. */
export function splitOutside(text: string, separator: string): string[] {
  const pieces = [''];
  let [depth, quoted] = [0, false];
  for (const character of text) {
    if (character === '"') quoted = !quoted;
    if (!quoted) depth += Number(character === '(') - Number(character === ')');
    if (character === separator && !quoted && depth <= 0) pieces.push('');
    else pieces[pieces.length - 1] += character;
  }
  return pieces;
}

/** `name` or `name(inside)`. Null for any other form. */
export function splitCall(text: string): { name: string; inside: string } | null {
  const match = /^([a-z][\w-]*)\s*(?:\(((?:[^()"]|"[^"]*")*)\))?$/i.exec(text.trim());
  return match && { name: match[1], inside: match.at(2)?.trim() ?? '' };
}

export function quoteName(name: string): string {
  return /^[^"()[\],:^=+|\s]+( [^"()[\],:^=+|\s]+)*$/.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

/** For a POSIX shell. */
export function shellWord(word: string): string {
  return /^[\w.,/:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
