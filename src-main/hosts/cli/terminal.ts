// Lines and tables that fit the terminal.

/** A column of words is not squeezed below this. */
const NARROWEST = 14;

/** Output to a pipe or a file keeps its lines whole, for the programs that search it. */
function terminalWidth(): number {
  const asked = Number(process.env.COLUMNS);
  return Math.max(40, asked > 0 ? asked : (process.stdout.isTTY && process.stdout.columns) || Infinity);
}

/** Names from a file must not be able to steer the terminal. */
export function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, ' ');
}

/** Breaks at spaces only, so that a model string or a path can still be copied. */
function wrapped(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width) lines[lines.length - 1] += ` ${word}`;
    else if (word !== '') lines.push(word);
  }
  return lines;
}

/** Aligned columns; those in `numeric` to the right. The widest columns of words give way, a character at a time. */
export function table(rows: string[][], numeric: number[] = []): string[] {
  const widest = (j: number, size: (cell: string, i: number) => number): number =>
    rows.reduce((most, row, i) => Math.max(most, size(row[j], i)), 0);
  const longestWord = (cell: string): number =>
    cell.split(' ').reduce((most, word) => Math.max(most, word.length), 0);
  const widths = (rows.at(0) ?? []).map((_, j) => widest(j, (cell) => cell.length));
  const least = widths.map((width, j) =>
    numeric.includes(j)
      ? widest(j, (cell, i) => (i === 0 ? longestWord(cell) : cell.length))
      : Math.max(Math.min(width, NARROWEST), widest(j, longestWord)),
  );
  for (
    let excess = widths.reduce((total, width) => total + width + 2, 0) - terminalWidth();
    excess > 0;
    excess--
  ) {
    const room = widths.map((width, j) => width - least[j]);
    if (Math.max(...room) <= 0) break;
    widths[room.indexOf(Math.max(...room))]--;
  }
  const gap = widths.reduce((total, width) => total + width + 2, 0) > terminalWidth() ? ' ' : '  ';
  return rows.flatMap((row) => {
    const cells = row.map((cell, j) => wrapped(cell, widths[j]));
    return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, i) => {
      const parts = cells.map((lines, j) =>
        (lines.at(i) ?? '')[numeric.includes(j) ? 'padStart' : 'padEnd'](widths[j]),
      );
      return `${gap}${parts.join(gap)}`.trimEnd();
    });
  });
}

/** Prose keeps its indent. A row of a table, known by its double spaces, is left as it is. */
export function fitted(line: string): string[] {
  const text = line.trimStart();
  const indent = ' '.repeat(line.length - text.length);
  if (/[^.] {2}/.test(text)) return [line];
  return wrapped(text, terminalWidth() - indent.length).map((part) => indent + part);
}

/** A warning that several parts of the output share is printed once. */
export function print(lines: string[]): void {
  const once = lines.filter((line, i) => !line.startsWith('  Warning: ') || lines.indexOf(line) === i);
  console.log(once.map(printable).flatMap(fitted).join('\n'));
}

export function show({ json }: { json?: boolean }, value: object, text: string[]): number {
  if (json) console.log(JSON.stringify(value));
  else print(text);
  return 0;
}
