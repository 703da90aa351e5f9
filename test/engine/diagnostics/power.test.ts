import { expect, it } from 'vitest';
import { describeTests } from '../../../src-main/engine/diagnostics/registry.ts';
import { simulate, tester } from '../support.ts';

const N = 600;
const noise = simulate('const', [0, 1], N, 10);
const autoregression = simulate('const+ar(1)', [0, 0.5, 1], N, 12);
const twoLags = simulate('const+ar(2)', [0, 0.3, 0.45, 1], N, 13);
const threshold = simulate('const+setar(1,1)', [0, -0.7, 0, 0.7, 0, 1], N, 14);
const clustered = simulate('const+arch(1)', [0, 0.4, 0.6], N, 15);
const leveraged = simulate('const+gjr(1,0)', [0, 0.4, 0, 0.9], N, 16);
const heavyTails = simulate('const+t', [0, 1, 3], N, 17);
const broken = noise.map((value, t) => value + Number(t > N / 2));
const walk = simulate('ar(1)', [1, 1], N, 18);

/** For each test: a model, a series on which it must reject, and one on which it must not. */
const CASES = {
  'ling-tong': ['const+ar(1)', threshold, autoregression],
  'li-mak': ['const', clustered, noise],
  'koul-stute': ['const+ar(1)', threshold, autoregression],
  'fan-zhang': ['const+ar(1)', twoLags, autoregression],
  'du-escanciano': ['const', autoregression, noise],
  'time-change': [
    'const+ar(1)',
    simulate('const+ar(2)', [0, 0.3, 0.6, 1], 3000, 19),
    simulate('const+ar(1)', [0, 0.9, 1], 3000, 19),
  ],
  'koul-ling': ['const', heavyTails, noise],
  cvm: ['const+ar(1)', threshold, autoregression],
  'ljung-box': ['const+ar(1)', twoLags, autoregression],
  'box-pierce': ['const+ar(1)', twoLags, autoregression],
  monti: ['const+ar(1)', twoLags, autoregression],
  'mcleod-li': ['const', clustered, noise],
  katayama: ['const+ar(1)', twoLags, autoregression],
  'katayama-multiple': ['const+ar(1)', twoLags, autoregression],
  'pena-rodriguez': ['const+ar(1)', twoLags, autoregression],
  'el-mean': ['const+ar(1)', threshold, autoregression],
  'el-variance': ['const', clustered, noise],
  'haerdle-mammen': ['const+ar(1)', threshold, autoregression],
  smooth: ['const', heavyTails, noise],
  'arch-lm': ['const', clustered, noise],
  'jarque-bera': ['const', heavyTails, noise],
  'sign-bias': ['const', leveraged, noise],
  bds: ['const', clustered, noise],
  nyblom: ['const', broken, noise],
  break: ['const', broken, noise],
  outlier: ['const', noise.with(200, 7), noise],
  'breusch-godfrey': ['const+ar(1)', twoLags, autoregression],
  'sup-wald': ['const', broken, noise],
  'engle-granger': [
    'const+x(walk)',
    noise.map((value, t) => value + walk[t]),
    simulate('ar(1)', [1, 1], N, 20),
  ],
  adf: ['const', autoregression, walk],
  kpss: ['const', walk, noise],
};

it.each(describeTests())(
  '$id rejects a fault that it is meant to find, and passes a right model',
  ({ id }) => {
    const [model, wrong, right] = CASES[id];
    const resultOn = (y) => tester(y, model, {}, new Map([['walk', walk]]))(`${id}(B=199)`);
    const rejected = resultOn(wrong);
    expect(rejected).toMatchObject({ status: 'ok', reject: true });
    expect(rejected.pValue ?? 0).toBeLessThanOrEqual(0.01);
    expect(resultOn(right)).toMatchObject({ status: 'ok', reject: false });
  },
);
