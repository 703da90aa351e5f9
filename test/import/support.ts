import { strToU8, zipSync } from 'fflate';
import { extractSeries } from '../../src-main/import/series.ts';
import { readTable } from '../../src-main/import/table.ts';

export const tableOf = (content, read = {}) => readTable(Buffer.from(content), read);

export const load = (content, options = {}, read = {}) =>
  extractSeries(tableOf(content, read), { transform: 'none', missing: 'refuse', ...options });

export const codes = ({ notes }) => notes.map(({ code }) => code);

/** `sheets` maps each name to the XML of its rows. Style 1 is a built-in date, 2 a custom one, 3 a number of days and 4 a currency. */
export function workbook(sheets, { properties = '', strings = '' } = {}) {
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="s${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => link(`s${i}`, 'worksheet', `${i}.xml`)).join('')}${link('a', 'styles', '/xl/styles.xml')}${link('b', 'sharedStrings', 'strings.xml')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yy hh:mm"/><numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/><numFmt numFmtId="166" formatCode="#,##0.00 CHF"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/${i}.xml`,
        `<x:worksheet><x:sheetData>${sheets[name]}</x:sheetData></x:worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
