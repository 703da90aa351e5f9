// The tests start hundreds of processes from source, and kill most before they could save their compiled code.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export default function fillCompileCache() {
  const folder = (process.env.NODE_COMPILE_CACHE = mkdtempSync(path.join(tmpdir(), 'adequa-cache-')));
  for (const entry of ['hosts/worker.ts', 'store/project.ts'])
    execFileSync(process.execPath, [path.join(import.meta.dirname, '../src-main', entry)]);
  return () => rmSync(folder, { recursive: true, force: true });
}
