// Each likelihood is written here from the equations in docs/models.md, and shares no code with the engine.
import { expect, it } from 'vitest';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { dem2gbp, expectClose } from '../support.ts';

const y = [...dem2gbp().slice(0, 400)];
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const meanSquare = (values) => total(values.map((value) => value * value)) / values.length;
const normal = (e, h) => -(Math.log(2 * Math.PI * h) + (e * e) / h) / 2;

/** Stirling's series, after stepping the argument up to 20. */
const logGamma = (x) =>
  x < 20
    ? logGamma(x + 1) - Math.log(x)
    : (x - 0.5) * Math.log(x) -
      x +
      Math.log(2 * Math.PI) / 2 +
      1 / (12 * x) -
      1 / (360 * x ** 3) +
      1 / (1260 * x ** 5);

/** Hansen (1994), equations 10 to 13. */
function logSkewedT(z, nu, lambda) {
  const c = Math.exp(logGamma((nu + 1) / 2) - logGamma(nu / 2)) / Math.sqrt(Math.PI * (nu - 2));
  const a = (4 * lambda * c * (nu - 2)) / (nu - 1);
  const b = Math.sqrt(1 + 3 * lambda ** 2 - a * a);
  const side = z < -a / b ? 1 - lambda : 1 + lambda;
  return Math.log(b * c) - ((nu + 1) / 2) * Math.log(1 + ((b * z + a) / side) ** 2 / (nu - 2));
}

function tgarch(p) {
  const e = y.map((value) => value - p.const);
  let sd = p.omega + (p.alpha1 + p.gamma1 / 2 + p.beta1) * Math.sqrt(meanSquare(e));
  return total(
    e.map((shock) => {
      const term = normal(shock, sd * sd);
      sd = p.omega + (p.alpha1 + (shock < 0 ? p.gamma1 : 0)) * Math.abs(shock) + p.beta1 * sd;
      return term;
    }),
  );
}

function nagarch(p) {
  const e = y.map((value) => value - p.const);
  let h = p.omega + (p.alpha1 * (1 + p.gamma1 ** 2) + p.beta1) * meanSquare(e);
  return total(
    e.map((shock) => {
      const term = normal(shock, h);
      h = p.omega + p.alpha1 * (shock - p.gamma1 * Math.sqrt(h)) ** 2 + p.beta1 * h;
      return term;
    }),
  );
}

function expar(p) {
  return total(
    y.slice(2).map((value, t) => {
      const weight = Math.exp(-p.gamma * y[t + 1] ** 2);
      const mu = p.const + (p.ar1 + p.pi1 * weight) * y[t + 1] + (p.ar2 + p.pi2 * weight) * y[t];
      return normal(value - mu, p.sigma2);
    }),
  );
}

const inMean = (power) => (p) => {
  const average = total(y) / y.length;
  let h = p.omega + (p.alpha1 + p.beta1) * meanSquare(y.map((value) => value - average));
  return total(
    y.map((value) => {
      const shock = value - p.const - p.inmean * h ** power;
      const term = normal(shock, h);
      h = p.omega + p.alpha1 * shock ** 2 + p.beta1 * h;
      return term;
    }),
  );
};

function varyingSkewedT(p) {
  return total(
    y.slice(1).map((value, t) => {
      const logistic = (a, b, c) => 1 / (1 + Math.exp(-(a + b * y[t] + c * y[t] ** 2)));
      const [nu, lambda] = [2.1 + 27.9 * logistic(p.a1, p.b1, p.c1), -0.9 + 1.8 * logistic(p.a2, p.b2, p.c2)];
      return logSkewedT((value - p.const) / Math.sqrt(p.sigma2), nu, lambda) - Math.log(p.sigma2) / 2;
    }),
  );
}

it.each([
  ['const+tgarch(1,1)', tgarch],
  ['const+nagarch(1,1)', nagarch],
  ['const+expar(2)', expar],
  ['const+in-mean+garch(1,1)', inMean(1)],
  ['const+in-mean(0.5)+garch(1,1)', inMean(0.5)],
  ['const+skewt-tv', varyingSkewedT],
])('%s has the likelihood of its equations, and its estimates maximise that', (model, logLik) => {
  const { fit } = estimate({ y: Float64Array.from(y) }, { model, fixed: {} });
  expectClose(fit.logLik, logLik(fit.params), 1e-10);
  for (const [name, error] of Object.entries(fit.stdErrors).filter(([, value]) => value !== null)) {
    for (const step of [-0.02, 0.02])
      expect(logLik({ ...fit.params, [name]: fit.params[name] + step * error }), name).toBeLessThan(
        fit.logLik,
      );
  }
});
