import { Random } from '../../src-main/engine/numerics/random.ts';

/** Models with parameter values, which between them use every term. */
export const TRUTHS = [
  ['const+arma(2,2)', [0.3, 0.5, -0.3, 0.4, 0.2, 2]],
  ['const+arma(1,1)+garch(2,2)+skewt', [0.1, 0.5, 0.3, 0.1, 0.05, 0.15, 0.4, 0.3, 7, -0.3]],
  ['ar(2)+arch(2)+ged', [0.4, -0.2, 0.5, 0.3, 0.2, 1.5]],
  ['const+arma(0,1)+t', [1, -0.5, 3, 5]],
  ['const+setar(2,1)+normal', [0.5, 0.6, -0.2, -0.5, -0.3, 0.2, 0.25, 1]],
  ['setar(1,2)+x(a)+garch(1,1)+t', [0.6, -0.4, 0.2, 0.5, 0.1, 0.1, 0.8, 7]],
  ['const+expar(2)+x(a)', [0.1, 0.3, -0.2, 0.9, -0.5, 1, 0.3, 0.5]],
  ['const+dar(2)+t', [0.1, 0.4, -0.2, 0.5, 0.3, 0.1, 8]],
  ['const+arma(1,1)+x(a,b[1])+in-mean+gjr(1,1)', [0.1, 0.3, 0.2, 0.5, -0.3, 0.2, 0.1, 0.05, 0.15, 0.75]],
  ['in-mean(0.5)+egarch(1,1)+t', [0.3, -0.05, 0.25, -0.1, 0.9, 8]],
  ['const+ar(1)+gjr(2,1)', [0.1, 0.3, 0.1, 0.04, 0.05, 0.12, 0.06, 0.7]],
  ['const+egarch(2,2)', [0.1, -0.05, 0.25, 0.15, -0.2, -0.1, 0.5, 0.3]],
  ['const+aparch(1,2)+t', [0.1, 0.1, 0.15, 0.4, 0.45, 0.3, 1.4, 8]],
  ['const+tgarch(1,1)+skewt', [0.1, 0.1, 0.08, 0.15, 0.75, 8, -0.2]],
  ['const+nagarch(1,1)', [0.1, 0.1, 0.1, 0.7, 0.75]],
  ['const+ewma(0.999)+t', [0.1, 6]],
  ['ar(1)+garch(1,1)+skewt-tv', [0.5, 0.1, 0.25, 0.5, -1.5, -0.5, -0.1, -0.3, -0.4, -0.1]],
  ['acd(1,1)+exponential', [0.1, 0.1, 0.8]],
  ['acd(2,1)+weibull', [0.2, 0.1, 0.1, 0.6, 0.8]],
  ['vasicek(1/12)', [0.8, 5, 1.2]],
  ['cir(1/12)', [0.8, 5, 0.5]],
  ['ckls(1/12)+t', [0.8, 5, 0.1, 1.2, 8]],
  ['const+ma(1)+igarch(1,1)+jsu', [0.1, 0.4, 0.05, 0.1, 2, -0.4]],
  ['const+lags(1,4)+trend+season(3)+sged', [0.2, 0.4, -0.2, 0.001, 0.5, -0.3, 1, 2.5, -0.2]],
  ['const+step(100)+pulse(150)+gas+t', [0.1, 0.8, 5, -0.02, 0.9, 0.12, 8]],
  ['const+arima(2,0,1)+x(a)', [1, 0.5, -0.3, 0.4, 0.7, 2]],
  ['arima(0,1,1)+seasonal(1,0,1,4)', [-0.4, 0.5, 0.3, 1]],
  ['const+arima(1,1,0)+x(b[1])+garch(1,1)+t', [0.1, 0.4, 0.5, 0.1, 0.1, 0.8, 7]],
  ['const+cgarch', [0.1, 0.08, 0.92, 0.1, 0.15, 0.3]],
  ['const+garch(1,1)+vx(a^2)+vstep(100)', [0.1, 0.1, 0.15, 0.6, 0.2, 1.5]],
  ['const+egarch(1,1)+vx(a)', [0.1, -0.05, 0.25, -0.1, 0.8, 0.2]],
];

/** The columns that the models above name. The lagged one is a value shorter than the series. */
export function regressorsFor(n) {
  const random = new Random('regressors');
  const column = (length) => Float64Array.from({ length }, () => random.normal());
  const columns = new Map([
    ['a', column(n)],
    ['b[1]', column(n - 1)],
    ['a^2', column(n).map((value) => value * value)],
  ]);
  return columns
    .set('b[2]', columns.get('b[1]').subarray(0, -1))
    .set('b[3]', columns.get('b[1]').subarray(0, -2));
}
