// An ESLint rule: imports point one way, hosts -> service -> jobs, import, store, report -> engine -> shared.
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
  'src-main/service': [
    'src-main/jobs',
    'src-main/import',
    'src-main/store',
    'src-main/report',
    ...BELOW_SERVICE,
  ],
  'src-main/hosts': ['src-main/service', 'src-shared'],
};

/** @type {[RegExp, string[]][]} Packages that only some folders may load. */
const CONFINED_PACKAGES = [
  [/^electron(\/|$)/, ['src-main/hosts/electron']],
  [/^better-sqlite3$/, ['src-main/store']],
  [/^node:/, ['hosts', 'service', 'jobs', 'import', 'store', 'report'].map((name) => `src-main/${name}`)],
];

/** @type {(file: string) => string} */
const fromRoot = (file) => path.relative(root, file).split(path.sep).join('/');

/** @type {(file: string, folders: string[]) => string | undefined} */
const folderOf = (file, folders) => folders.find((folder) => file.startsWith(`${folder}/`));

/** @type {(importer: string, specifier: string) => string | undefined} */
function violation(importer, specifier) {
  const file = fromRoot(importer);
  if (!specifier.startsWith('.')) {
    const homes = CONFINED_PACKAGES.find(([pattern]) => pattern.test(specifier))?.[1];
    return homes && !folderOf(file, homes) ? `Only ${homes.join(', ')} may import ${specifier}.` : undefined;
  }
  const own = folderOf(file, Object.keys(ALLOWED_FOLDERS));
  if (!own) return `${file} lies outside the layers listed in docs/architecture.md.`;
  const target = fromRoot(path.resolve(path.dirname(importer), specifier));
  const allowed = [own, ...ALLOWED_FOLDERS[own]];
  if (target === 'package.json' || folderOf(target, allowed)) return undefined;
  return `${own} may import only from ${allowed.join(', ')}.`;
}

/** @type {import('eslint').Rule.RuleModule} */
export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    /** @type {(node: { source?: import('estree').Node | null }) => void} */
    const check = ({ source }) => {
      if (source?.type !== 'Literal' || typeof source.value !== 'string') return;
      const message = violation(context.filename, source.value);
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
