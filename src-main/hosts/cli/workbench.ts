// Opens the workbench: in Electron where it can, and otherwise in the browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Service } from '../../service/service.ts';
import { serve } from '../browser/server.ts';
import type { Layout } from '../layout.ts';

/** A desktop app that fails sooner than this never opened its window. */
const START_UP_MS = 20_000;

/** Loading the electron package would start a download, so only its files are read. */
function electronBinary(root: string): string | undefined {
  try {
    const folder = path.dirname(
      createRequire(path.join(root, 'package.json')).resolve('electron/package.json'),
    );
    const binary = path.join(folder, 'dist', readFileSync(path.join(folder, 'path.txt'), 'utf8'));
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

/** The desktop app's exit status, or why it could not be opened. */
export async function runDesktop(
  root: string,
  args: string[],
  signal: AbortSignal,
): Promise<number | string> {
  const binary = electronBinary(root);
  if (!binary) return "Electron's runtime is not installed";
  const started = Date.now();
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const [status] = (await once(
    spawn(binary, [root, ...args], { stdio: 'inherit', env, signal }),
    'exit',
  ).catch(() => [1])) as [number | null];
  if (signal.aborted) return 0;
  return status === 0 || status === 2 || Date.now() - started > START_UP_MS
    ? (status ?? 1)
    : 'Electron could not start';
}

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command, ...args] = openers[process.platform] ?? ['xdg-open'];
  const explain = (status: unknown): void => {
    if (status) console.error('No browser could be opened. Paste the address above into one.');
  };
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', explain)
    .on('exit', explain)
    .unref();
}

export interface ServeOptions {
  project: string | undefined;
  port: number;
  open: boolean;
}

/** Serves until `signal` aborts. */
export async function runBrowser(
  service: Service,
  layout: Layout,
  { project, port, open }: ServeOptions,
  signal: AbortSignal,
): Promise<number> {
  const server = await serve(service, layout.renderer, port);
  try {
    const notice = service.resume(project);
    if (notice) console.error(notice);
    console.log(`Adequa is at ${server.url}`);
    console.error('Your work is saved as you go. Press Ctrl-C to quit.');
    if (open) openInBrowser(server.url);
    if (!signal.aborted) await once(signal, 'abort');
    return 0;
  } finally {
    server.close();
  }
}
