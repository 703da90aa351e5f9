// npm test: set up, then run every check.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { installedChromium } from './find-chromium.js';
import { npm, prepareCheckout, root, runTogether, succeeds } from './setup.js';

/** @type {() => void} */
function ensureChromium() {
  if (!installedChromium() && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    succeeds('apt-get', ['update', '-qq']);
    succeeds(
      'apt-get',
      ['install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'],
      { env },
    );
  }
  if (!installedChromium()) npm('exec', '--', 'playwright', 'install', 'chromium');
}

prepareCheckout();
// Without its install script the package has no binary, and npm scripts would silently run on the old Node.
const hasOwnNode = ['node', 'node.exe'].some((name) =>
  existsSync(path.join(root, 'node_modules', 'node', 'bin', name)),
);
if (!hasOwnNode && Number.parseInt(process.versions.node) < 24) {
  console.error('The tests need Node 24. Install it, or run "npm ci" with install scripts allowed.');
  process.exit(1);
}
ensureChromium();
npm('run', 'test:unit');
// The end-to-end tests spend much of their time waiting, which leaves room for the checks.
await runTogether('check:format', 'check:lint', 'check:types', 'test:e2e');
