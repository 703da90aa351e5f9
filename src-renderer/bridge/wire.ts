// JSON for the browser host, in which a Uint8Array travels as { "$bytes": "<base64>" }.

/** Arguments that one call can safely take. */
const CHUNK = 0x8000;

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  // Spreading the bytes would iterate over them, which freezes the window for seconds on a large file.
  for (let i = 0; i < bytes.length; i += CHUNK)
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(i, i + CHUNK)) as string;
  return btoa(binary);
}

export function encode(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    part instanceof Uint8Array ? { $bytes: toBase64(part) } : part,
  );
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
