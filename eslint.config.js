import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';
import { importDirection } from './scripts/lint-import-direction.js';

const source = ['src-*/**/*.{ts,vue}', 'scripts/**/*.ts'];

// AssemblyScript has types of its own, so it gets only the rules that need none.
const ignores = ['**/*.as.ts'];

export default defineConfig(
  { ignores: ['out', 'dist', 'coverage', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  { files: source, ignores, extends: [ts.configs.strictTypeChecked] },
  vue.configs['flat/recommended'],
  {
    files: source,
    ignores,
    languageOptions: {
      parserOptions: {
        parser: ts.parser,
        projectService: true,
        tsconfigRootDir: import.meta.dirname,
        extraFileExtensions: ['.vue'],
      },
    },
    plugins: { adequa: { rules: { 'import-direction': importDirection } } },
    rules: {
      'adequa/import-direction': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Use the keyed generator in engine/numerics.' },
      ],
    },
  },
  // Scripts stand above every layer.
  { files: ['scripts/**'], rules: { 'adequa/import-direction': 'off' } },
  // The type checker knows each environment's globals.
  { rules: { 'no-undef': 'off', eqeqeq: 'error' } },
  prettier,
);
