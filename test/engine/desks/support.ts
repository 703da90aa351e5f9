import { acrossDesks, judgeDesk, planDesks } from '../../../src-main/engine/desks/judge-desks.ts';
import { orFailure } from '../../../src-main/engine/desks/counts.ts';
import { range } from '../../../src-main/engine/numerics/vectors.ts';
import { readDesks } from '../../../src-main/import/desks.ts';
import { desksSchema } from '../../../src-shared/desks/request.ts';
import { tableOf } from '../../import/support.ts';

export const dayAt = (t) => new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10);

/** Rows of a quiet desk. `change(t)` gives the cells that differ on day t, or null for no row. */
export const deskRows = (desk, n, change = () => ({})) =>
  range(n).flatMap((t) => {
    const quiet = Math.sin(t);
    const own = change(t);
    const cells = { h: quiet, a: quiet, r: quiet, var99: -3, var975: -2, es975: -3.1, ...own };
    return own === null ? [] : [dayAt(t), desk, ...Object.values(cells)].join();
  });

export function judged(rows, change = {}) {
  const columns = {
    by: 'desk',
    hypothetical: 'h',
    actual: 'a',
    riskTheoretical: 'r',
    var99: 'var99',
    var975: 'var975',
    es975: 'es975',
  };
  const plan = planDesks(desksSchema.parse({ ...columns, tests: ['kupiec'], ...change }));
  const read = readDesks(tableOf(['date,desk,h,a,r,var99,var975,es975', ...rows].join('\n')), plan);
  return acrossDesks(
    read.map((one) => ('days' in one ? orFailure(one.desk, () => judgeDesk(one, plan).desk) : one)),
    plan,
  );
}
