// The command line's entry under Node.

import { layoutFrom } from '../layout.ts';
import { runCommandLine } from './program.ts';

process.exitCode = await runCommandLine(process.argv.slice(2), layoutFrom(import.meta.dirname));
