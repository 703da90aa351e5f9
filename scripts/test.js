// npm test: set up, then run every check.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { npm, prepareCheckout, root, succeeds } from './setup.js';

/** @type {() => string | undefined} */
function installedChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
  return [
    process.env.ADEQUA_CHROMIUM ?? '',
    ...(process.env.PATH ?? '')
      .split(path.delimiter)
      .flatMap((folder) => names.map((name) => path.join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
  ].find((file) => existsSync(file));
}

/** @type {() => Promise<string>} */
async function ensureChromium() {
  if (!installedChromium() && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    succeeds('apt-get', ['update', '-qq']);
    succeeds(
      'apt-get',
      ['install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'],
      { env },
    );
  }
  const found = installedChromium();
  if (found) return found;
  npm('exec', '--', 'playwright', 'install', 'chromium');
  return (await import('@playwright/test')).chromium.executablePath();
}

prepareCheckout();
// Without its install script the package has no binary, and npm scripts would silently run on the old Node.
if (!['node', 'node.exe'].some((name) => existsSync(path.join(root, 'node_modules', 'node', 'bin', name)))) {
  console.error('The Node 24 in node_modules is missing. Run "npm ci" with install scripts allowed.');
  process.exit(1);
}
process.env.ADEQUA_CHROMIUM = await ensureChromium();
for (const script of ['check:format', 'check:lint', 'check:types', 'test:unit', 'test:e2e'])
  npm('run', script);
