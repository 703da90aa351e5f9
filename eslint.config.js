import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';
import { importDirection } from './scripts/lint-import-direction.js';

const source = ['src-*/**/*.{ts,vue}'];

export default defineConfig(
  { ignores: ['out', 'coverage', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  { files: source, extends: [ts.configs.strictTypeChecked] },
  vue.configs['flat/recommended'],
  {
    files: source,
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
  // The type checker knows each environment's globals.
  { rules: { 'no-undef': 'off', eqeqeq: 'error' } },
  prettier,
);
