import type { BacktestPlan } from '../../../src-shared/backtests/request.ts';
import type { ForecastTable, Light } from '../../../src-shared/backtests/result.ts';
import { varName } from '../../../src-shared/backtests/tables.ts';
import type { Figure } from '../../../src-shared/charts/figure.ts';
import { formatConfidence, formatPercent } from '../../../src-shared/format.ts';
import { curve, histogram, rule, thinningNote, TIME } from '../figures/layers.ts';
import { binomialMasses, countDistribution } from './binomial.ts';
import { BASEL_DAYS, rollingCounts } from './traffic-light.ts';

export function outcomeFigures(
  { positions, outcome, var: limits, es }: ForecastTable,
  times: number[],
  plan: BacktestPlan,
): Figure[] {
  if (!outcome || !limits) return [];
  const [days, depths] = [positions, outcome].map((values) => times.map((t) => values[t]));
  return [
    {
      id: 'outcomes',
      title: `Outcomes against the ${varName(plan)}${es ? ` and the ${formatConfidence(plan.esLevel ?? plan.level)} ES` : ''}`,
      caption: `Each forecast stands at the day that it is for. Exceptions of a right VaR are few, and ${(plan.horizon ?? 1) > 1 ? 'come in runs, since the outcomes overlap' : 'spread evenly'}.${thinningNote(positions.length)}`,
      xAxis: TIME,
      yAxis: { label: 'Outcome' },
      layers: [
        curve('line', 'Outcome', 'data', positions, outcome),
        curve('line', 'VaR', 'model', positions, limits),
        ...(es ? [curve('line', 'ES', 'model', positions, es)] : []),
        ...(times.length > 0 ? [curve('points', 'Exception', 'highlight', days, depths)] : []),
      ],
    },
  ];
}

/** `positions` and `times` are those of the traffic light, with any missing days. */
export function countFigures(positions: number[], times: number[], light: Light | null): Figure[] {
  if (!light || positions.length <= BASEL_DAYS) return [];
  return [
    {
      id: 'rolling-count',
      title: `Exceptions in the last ${BASEL_DAYS} days`,
      caption: 'Over many windows, even right forecasts reach amber now and then.',
      xAxis: TIME,
      yAxis: { label: 'Exceptions', includes: [0] },
      layers: [
        curve(
          'line',
          'Count',
          'data',
          positions.slice(BASEL_DAYS - 1),
          rollingCounts(times, positions.length),
        ),
        rule(`Amber from ${light.amberFrom}`, 'model', 'y', light.amberFrom),
        rule(`Red from ${light.redFrom}`, 'highlight', 'y', light.redFrom),
      ],
    },
  ];
}

export function cdfFigures({ pit }: ForecastTable, significance: number): Figure[] {
  if (!pit) return [];
  const n = pit.length;
  const bins = n < 500 ? 10 : 20;
  const { quantile } = countDistribution(binomialMasses(n, 1 / bins));
  const [lower, upper] = [significance / 2, 1 - significance / 2].map(
    (share) => (quantile(share) * bins) / n,
  );
  return [
    {
      id: 'cdf-histogram',
      title: 'The PIT values',
      caption:
        'Right forecasts make them uniform. High bars at the ends mean a distribution that is too narrow. The binomial limits hold for one bar at a time.',
      xAxis: { label: 'PIT value', kind: 'value' },
      yAxis: { label: 'Density' },
      layers: [
        {
          kind: 'band',
          name: `${formatPercent(1 - significance)} limits`,
          role: 'limit',
          x: [0, 1],
          lower: [lower, lower],
          upper: [upper, upper],
        },
        histogram('PIT values', Float64Array.from(pit), 0, 1, bins),
      ],
    },
  ];
}
