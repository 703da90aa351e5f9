// npm run docs:reference

import { writeDoc } from './harness.ts';
import { referencePage } from './reference.ts';

await writeDoc('reference.md', referencePage());
