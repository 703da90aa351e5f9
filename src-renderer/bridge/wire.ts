// Calls to the browser host and its answers, in which a Uint8Array comes as { "$bytes": "<base64>" }.

/** A line of JSON, and after it the one file that a call may hold. */
export function encode(value: unknown): Blob {
  const attached: Uint8Array<ArrayBuffer>[] = [];
  const line = JSON.stringify(value, (_, part: unknown) => {
    if (!(part instanceof Uint8Array)) return part;
    attached.push(part as Uint8Array<ArrayBuffer>);
    return { $bytes: true };
  });
  return new Blob([line, '\n', ...attached], { type: 'application/x-adequa-call' });
}

export function decode(text: string): unknown {
  // A reviver is called for every value, which takes a second for a million dates.
  if (!text.includes('"$bytes"')) return JSON.parse(text);
  return JSON.parse(text, (_, part: unknown) =>
    typeof part === 'object' && part !== null && '$bytes' in part && typeof part.$bytes === 'string'
      ? Uint8Array.from(atob(part.$bytes), (character) => character.charCodeAt(0))
      : part,
  );
}

/** The stream's lines, without the blank ones that keep it alive. */
export async function* readLines(stream: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const reader = stream.getReader();
  const decoder = new TextDecoder();
  let unfinished = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + decoder.decode(chunk.value, { stream: true })).split('\n');
    unfinished = lines.pop() ?? '';
    yield* lines.filter((line) => line.trim() !== '');
  }
}
