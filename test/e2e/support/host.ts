import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';

export const ROOT = path.resolve(import.meta.dirname, '../../..');

/** The built browser host, with its Adequa folder at `home`. */
export class Host {
  constructor(home) {
    this.home = home;
  }

  async start(...options) {
    this.child = spawn(
      process.execPath,
      [path.join(ROOT, 'bin/adequa.js'), 'serve', '--no-open', ...options],
      {
        env: { ...process.env, ADEQUA_HOME: this.home },
        stdio: ['ignore', 'pipe', 'inherit'],
      },
    );
    this.exited = once(this.child, 'exit');
    for await (const line of createInterface(this.child.stdout)) {
      const address = /http:\/\/127\.0\.0\.1:\d+\/#token=\S+/.exec(line);
      if (!address) continue;
      this.url = new URL(address[0]);
      return;
    }
    throw new Error('adequa serve ended without printing its address. Has it been built?');
  }

  async stop() {
    this.child.kill();
    await this.exited;
  }

  /** What the project holds, asked of the service and not of the window. */
  async outline() {
    const response = await fetch(new URL('/api/project.current', this.url), {
      method: 'POST',
      headers: {
        Authorization: `Bearer ${this.url.hash.replace('#token=', '')}`,
        'Content-Type': 'application/json',
      },
      body: '{}',
    });
    const { ok, value, failure } = await response.json();
    if (!ok) throw new Error(failure.message);
    return value;
  }
}
