import { describe, expect, it } from 'vitest';
import { lawMoments } from '../../../src-main/engine/diagnostics/smooth/efficient-score.ts';
import { ged, skewedGed } from '../../../src-main/engine/laws/ged.ts';
import { johnson } from '../../../src-main/engine/laws/johnson.ts';
import { quadrature, quantile } from '../../../src-main/engine/laws/law.ts';
import { normal } from '../../../src-main/engine/laws/normal.ts';
import { skewedStudent, student } from '../../../src-main/engine/laws/student.ts';
import { Random } from '../../../src-main/engine/numerics/random.ts';
import { expectClose } from '../support.ts';

describe.each([
  ['normal', normal, [], [-0.94843, 1.049561, 1, 2]],
  ['Laplace', ged, [1], [-1.27324, 0.833665, 2, 1]],
  ['GED(1.5)', ged, [1.5], [-1.036431, 0.961463, 1.095749, 1.5]],
  ['t(6)', student, [6], [-1.073534, 0.983378, 1.166667, 1.333333]],
  ['skewed t(6, -0.2)', skewedStudent, [6, -0.2], [-1.083312, 1.018971, 1.251736, 1.442708]],
  ['skewed GED(1.5, -0.3)', skewedGed, [1.5, -0.3]],
  ["Johnson's SU(1.8, -0.5)", johnson, [1.8, -0.5]],
])('%s', (name, law, shape, moments) => {
  const density = law.at(shape);

  it('has mass 1, mean 0 and variance 1', () => {
    const { nodes, weights } = quadrature(density);
    [1, 0, 1].forEach((moment, power) => {
      expect(nodes.reduce((sum, z, i) => sum + weights[i] * z ** power, 0)).toBeCloseTo(moment, 10);
    });
  });

  it.each([-4, -0.3, 1.7])('has a cdf whose slope at %d is the density', (z) => {
    expectClose((density.cdf(z + 1e-5) - density.cdf(z - 1e-5)) / 2e-5, Math.exp(density.logPdf(z)), 1e-7);
  });

  it('draws from that cdf', () => {
    const random = new Random(name);
    const u = Float64Array.from({ length: 200_000 }, () => density.cdf(density.draw(random))).sort();
    const distance = u.reduce((most, value, i) => Math.max(most, Math.abs(value - (i + 0.5) / u.length)), 0);
    // Kolmogorov's 1% point.
    expect(distance * Math.sqrt(u.length)).toBeLessThan(1.63);
  });

  it.runIf(moments)('has the tabulated information and cosine moments', () => {
    const { j, delta } = lawMoments(density, shape.length, 'cosine', 2);
    expect([delta[0][0], delta[1][1], j[0][0], j[1][1]]).toEqual(moments.map((x) => expect.closeTo(x, 5)));
  });
});

it("Hansen's skewed t has its tabulated cdf and quantile", () => {
  const density = skewedStudent.at([5, -0.5]);
  expect([-2, 0, 1].map((z) => density.cdf(z))).toEqual(
    [0.03959787, 0.41605824, 0.9026052].map((p) => expect.closeTo(p, 7)),
  );
  expect(quantile(density, 0.01)).toBeCloseTo(-3.29019582, 7);
});
