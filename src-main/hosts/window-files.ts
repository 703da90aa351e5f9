// The window's own files and policy, which both hosts serve.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const SECURITY_HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.mjs', 'text/javascript'],
  ['.css', 'text/css'],
  ['.svg', 'image/svg+xml'],
]);

export interface WindowFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** Looks a URL's path up in a list of the built files, so that no path can lead outside them. */
export function windowFiles(directory: string): (urlPath: string) => WindowFile | undefined {
  const files = new Map([['/', path.join(directory, 'index.html')]]);
  for (const name of readdirSync(directory, { recursive: true, encoding: 'utf8' })) {
    if (path.extname(name)) files.set(`/${name.split(path.sep).join('/')}`, path.join(directory, name));
  }
  return (urlPath) => {
    const file = files.get(urlPath);
    if (!file) return undefined;
    const type = TYPES.get(path.extname(file)) ?? 'application/octet-stream';
    return { body: readFileSync(file), headers: { ...SECURITY_HEADERS, 'Content-Type': type } };
  };
}
