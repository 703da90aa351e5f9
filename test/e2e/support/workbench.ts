import path from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { ROOT } from './host.ts';

export const dataFile = (name) => path.join(ROOT, 'resources/data', name);
export const csv = (name, lines) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(lines.join('\n')) });

/** The window as a user works it: by names and roles. */
export class Workbench {
  constructor(page) {
    this.page = page;
    this.title = page.getByRole('heading', { level: 1 });
    this.alert = page.getByRole('alert');
    this.verdict = page.getByRole('region', { name: 'Verdict' });
    this.jobs = page.getByRole('region', { name: 'Running jobs' });
    this.tree = page.getByRole('treeitem');
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  /** The cells of the row that `name` heads. */
  cells(table, name) {
    const header = this.page
      .getByRole('rowheader')
      .filter({ has: this.page.getByText(name, { exact: true }) });
    return this.page
      .getByRole('table', { name: table })
      .getByRole('row')
      .filter({ has: header })
      .getByRole('cell');
  }

  stat(label) {
    return this.page.locator(`dt:text-is("${label}") + dd`);
  }

  async chooseFile(file) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('Import data').click();
    await (await chooser).setFiles(file);
  }

  async openExample(title) {
    await this.page
      .getByRole('region', { name: 'Worked examples' })
      .getByRole('button', { name: title })
      .click();
    await expect(this.title).toHaveText('Run 1', { timeout: 120_000 });
  }

  async createSeries(transform) {
    await this.field('Transform').selectOption(transform);
    await this.button('Create series').click();
    await expect(this.field('Model string')).toBeVisible();
  }

  async fit(model) {
    if (model) await this.field('Model string').fill(model);
    await this.button('Fit model').click();
    await expect(this.page.getByRole('table', { name: 'Estimates' })).toBeVisible();
  }

  /** A short series and a small model, for tests that are about something else. */
  async fitLynx() {
    await this.chooseFile(dataFile('lynx.csv'));
    await this.createSeries('log10');
    await this.fit('const+ar(2)');
  }

  async setTests(...tests) {
    await this.button('Remove all').click();
    for (const test of tests) {
      await this.field('Add a test').fill(test);
      await this.field('Add a test').press('Enter');
    }
  }

  async run() {
    await this.page.getByRole('button', { name: /^Run \d+ tests?$/ }).click();
  }

  async inspect(test) {
    const table = this.page.getByRole('table', { name: 'Tests' });
    await table.getByText(test, { exact: true }).click();
    return this.page.getByRole('region', { name: `Details of ${test}`, exact: true });
  }

  /** Every chart on the screen has at least one coloured mark, beside its grey axes. */
  async expectCharts(count, within = this.page) {
    const charts = within.getByRole('img', { name: /^Chart: / });
    await expect(charts).toHaveCount(count);
    for (const chart of await charts.all()) {
      const marks = ['#0072b2', '#c98200'].flatMap((colour) => [
        `[stroke="${colour}"]`,
        `[fill="${colour}"]`,
      ]);
      await expect(chart.locator(marks.join()).first()).toBeAttached();
      expect(await chart.innerHTML()).not.toContain('NaN');
    }
  }

  async expectAccessible() {
    // A chart is one labelled image; its thousands of marks only slow the check.
    const { violations } = await new AxeBuilder({ page: this.page })
      .setLegacyMode()
      .exclude('x-vue-echarts')
      .analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
  }
}
