// An ESLint rule: imports point one way, between the layers and within the service, and never in a circle.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '..');
const BELOW_SERVICE = ['src-main/engine', 'src-shared'];

/** @type {Record<string, string[]>} The folders that each folder may import from, beside itself. */
const ALLOWED_FOLDERS = {
  'src-shared': [],
  'src-renderer': ['src-shared'],
  'src-main/engine': ['src-shared'],
  'src-main/jobs': BELOW_SERVICE,
  'src-main/import': BELOW_SERVICE,
  'src-main/store': BELOW_SERVICE,
  'src-main/report': BELOW_SERVICE,
  'src-main/tasks': ['src-main/import', 'src-main/report', ...BELOW_SERVICE],
  'src-main/service': [
    'src-main/tasks',
    'src-main/jobs',
    'src-main/import',
    'src-main/store',
    'src-main/report',
    ...BELOW_SERVICE,
  ],
  'src-main/hosts': ['src-main/service', 'src-shared'],
};

/** The service's folders. Each may import from itself and from those after it. */
const SERVICE_GROUPS = ['handlers', 'reports', 'record', 'kinds', 'work', 'data', 'base'].map(
  (name) => `src-main/service/${name}`,
);

/** @type {[RegExp, string[]][]} Packages that only some folders may load. */
const CONFINED_PACKAGES = [
  [/^electron(\/|$)/, ['src-main/hosts/electron']],
  [/^better-sqlite3$/, ['src-main/store']],
  [
    /^node:/,
    ['hosts', 'service', 'tasks', 'jobs', 'import', 'store', 'report'].map((name) => `src-main/${name}`),
  ],
];

/** @type {(file: string) => string} */
const fromRoot = (file) => path.relative(root, file).split(path.sep).join('/');

/** @type {(file: string, folders: string[]) => string | undefined} */
const folderOf = (file, folders) => folders.find((folder) => file.startsWith(`${folder}/`));

/** @type {Map<string, { changed: number, imports: string[] }>} */
const readFiles = new Map();

/** @type {(file: string) => string[]} The source files that one imports, types included. */
function importsOf(file) {
  const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  const known = readFiles.get(file);
  if (known?.changed === changed) return known.imports;
  const found = readFileSync(file, 'utf8').matchAll(/(?:from |import[ (])'(\.[^']*\.(?:ts|vue))'/g);
  const imports = [...found].map(([, specifier]) => path.resolve(path.dirname(file), specifier));
  readFiles.set(file, { changed, imports });
  return imports;
}

/** @type {(from: string, to: string) => string[] | undefined} The shortest chain of imports between two files. */
function chainOfImports(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** @type {(file: string, target: string, isTypeOnly: boolean) => string | undefined} */
function serviceViolation(file, target, isTypeOnly) {
  if (target.startsWith('src-main/tasks/') && !target.endsWith('/protocol.ts') && !isTypeOnly)
    return 'Tasks run in a worker. The service may import only their types, and tasks/protocol.ts.';
  const own = folderOf(file, SERVICE_GROUPS);
  if (!own || !target.startsWith('src-main/service/')) return undefined;
  const allowed = SERVICE_GROUPS.slice(SERVICE_GROUPS.indexOf(own));
  return folderOf(target, allowed)
    ? undefined
    : `Within the service, ${own} may import only from ${allowed.join(', ')}.`;
}

/** @type {(importer: string, specifier: string, isTypeOnly: boolean) => string | undefined} */
function violation(importer, specifier, isTypeOnly) {
  const file = fromRoot(importer);
  if (!specifier.startsWith('.')) {
    const homes = CONFINED_PACKAGES.find(([pattern]) => pattern.test(specifier))?.[1];
    return homes && !folderOf(file, homes) ? `Only ${homes.join(', ')} may import ${specifier}.` : undefined;
  }
  const own = folderOf(file, Object.keys(ALLOWED_FOLDERS));
  if (!own) return `${file} lies outside the layers listed in docs/architecture.md.`;
  const target = fromRoot(path.resolve(path.dirname(importer), specifier));
  const allowed = file === 'src-main/hosts/worker.ts' ? ['src-main/tasks'] : [own, ...ALLOWED_FOLDERS[own]];
  if (target !== 'package.json' && !folderOf(target, allowed))
    return `${own} may import only from ${allowed.join(', ')}.`;
  const ofService = own === 'src-main/service' ? serviceViolation(file, target, isTypeOnly) : undefined;
  if (ofService) return ofService;
  const circle = chainOfImports(path.join(root, target), importer);
  return circle && `This import closes a circle: ${circle.map(fromRoot).join(' -> ')}.`;
}

/** @type {import('eslint').Rule.RuleModule} */
export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    /** @type {(node: { source?: import('estree').Node | null, importKind?: string }) => void} */
    const check = ({ source, importKind }) => {
      if (source?.type !== 'Literal' || typeof source.value !== 'string') return;
      const message = violation(context.filename, source.value, importKind === 'type');
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
