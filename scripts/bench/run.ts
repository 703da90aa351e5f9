// Starts the benchmark as a worker is started, since that is where the engine runs.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ENGINE_FLAGS } from '../../src-main/jobs/worker-process.ts';

const script = path.join(import.meta.dirname, process.argv.at(2) ?? 'bench.ts');
process.exitCode = spawnSync(process.execPath, [...ENGINE_FLAGS, script], { stdio: 'inherit' }).status ?? 1;
