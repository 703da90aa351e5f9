import path from 'node:path';
import { VERSION } from '../../src-shared/version.ts';
import { ROOT } from '../harness.ts';

export const BUNDLE = `adequa-${VERSION}-${process.platform}-${process.arch}`;
export const ARCHIVE = path.join(ROOT, 'dist', `${BUNDLE}.tar.gz`);
