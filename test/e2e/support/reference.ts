import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { ROOT } from './host.ts';

/** The first case of a reference file that has all of `fields`. */
export function referenceCase(file, fields) {
  const cases = JSON.parse(readFileSync(path.join(ROOT, 'test/fixtures/reference', file), 'utf8'));
  return cases.find((one) => Object.entries(fields).every(([name, value]) => one[name] === value));
}

/** The number on screen is the expected one, to the last of at least two decimals. */
export async function expectShown(locator, expected) {
  const text = (await locator.innerText()).trim();
  expect(text).toMatch(/^-?\d+\.\d{2,}$/);
  expect(text).toBe(expected.toFixed(text.split('.')[1].length));
}
