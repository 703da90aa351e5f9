// Compiles the AssemblyScript kernels to the WebAssembly that the engine imports.
// The compiler runs as a program: importing it would bring its own global types into the type checker.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = path.resolve(import.meta.dirname, '../src-main/engine/numerics/simd');
const binary = path.join(folder, 'binary.generated.wasm');
const compiler = fileURLToPath(import.meta.resolve('assemblyscript/bin/asc.js'));
const sources = readdirSync(folder).filter((name) => name.endsWith('.as.ts'));
// Warning 112 is about passing vectors to JavaScript, which the helpers that take them never do.
const flags = [
  '--disableWarning',
  '112',
  '-O3',
  '--noAssert',
  '--runtime',
  'stub',
  '--enable',
  'simd',
  '--outFile',
  binary,
];
execFileSync(process.execPath, [compiler, ...sources, ...flags], { cwd: folder, stdio: 'inherit' });
writeFileSync(path.join(folder, 'binary.generated.json'), JSON.stringify([...readFileSync(binary)]));
rmSync(binary);
