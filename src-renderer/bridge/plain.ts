import { toRaw } from 'vue';

/** A copy free of Vue's proxies, which Electron cannot send. Fields left undefined are dropped, as in JSON. */
export function toPlain<T>(value: T): T {
  const raw = toRaw(value);
  if (typeof raw !== 'object' || raw === null || raw instanceof Uint8Array) return raw;
  if (Array.isArray(raw)) return raw.map(toPlain) as T;
  const fields = Object.entries(raw).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([name, field]) => [name, toPlain(field)])) as T;
}
