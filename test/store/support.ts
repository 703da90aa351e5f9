import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { root, scratch } from '../support.ts';

export function oldCopy(format = 1) {
  const file = path.join(scratch(), 'copy.adequa');
  copyFileSync(path.join(root, 'test', 'fixtures', `format-${format}.adequa`), file);
  return file;
}
