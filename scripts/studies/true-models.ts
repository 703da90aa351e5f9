// The true models under which the tests' sizes are measured.
import { parseParameterValues } from '../../src-shared/assignments.ts';
import type { DesignInput } from '../../src-shared/studies/design.ts';

/** At nominal 5%, no test of a recommended battery, nor the verdict, may exceed this. */
export const LARGEST_SIZE = 0.075;
export const CONSERVATIVE = 0.02;

export interface TrueModel {
  name: string;
  model: string;
  params: string;
  /** In place of the model's own innovations. */
  law?: string;
}

/** Every test is measured under these. */
export const MAIN_MODELS: TrueModel[] = [
  { name: 'AR', model: 'const+ar(2)', params: 'const=0.1,ar1=0.5,ar2=-0.2,sigma2=1' },
  { name: 'ARMA', model: 'const+arma(1,1)', params: 'const=0.1,ar1=0.5,ma1=0.3,sigma2=1' },
  {
    name: 'SETAR',
    model: 'const+setar(1,1)',
    params: 'low.const=0.5,low.ar1=0.6,high.const=-0.5,high.ar1=-0.3,threshold=0,sigma2=1',
  },
  { name: 'DAR', model: 'dar(1)', params: 'ar1=0.4,omega=0.5,alpha1=0.3' },
  { name: 'GARCH', model: 'const+garch(1,1)', params: 'const=0.05,omega=0.05,alpha1=0.1,beta1=0.85' },
  {
    name: 'AR-GARCH-t',
    model: 'const+ar(1)+garch(1,1)+t',
    params: 'const=0.05,ar1=0.2,omega=0.05,alpha1=0.1,beta1=0.85,nu=6',
  },
  {
    name: 'GJR-skewt',
    model: 'const+gjr(1,1)+skewt',
    params: 'const=0.05,omega=0.05,alpha1=0.04,gamma1=0.12,beta1=0.85,nu=7,lambda=-0.2',
  },
];

/** The recommended battery is measured under these too. */
export const OTHER_FAMILIES: TrueModel[] = [
  { name: 'EXPAR', model: 'const+expar(1)', params: 'const=0,ar1=-0.3,pi1=1.2,gamma=1,sigma2=0.5' },
  {
    name: 'In-mean',
    model: 'const+in-mean+garch(1,1)',
    params: 'const=0,inmean=0.2,omega=0.1,alpha1=0.2,beta1=0.7',
  },
  {
    name: 'EGARCH',
    model: 'const+egarch(1,1)',
    params: 'const=0.05,omega=0,alpha1=0.25,gamma1=-0.1,beta1=0.9',
  },
  { name: 'Airline', model: 'arima(0,1,1)+seasonal(0,1,1,12)', params: 'ma1=-0.4,sma1=-0.55,sigma2=1' },
  { name: 'ARIMA', model: 'const+arima(1,1,1)', params: 'const=0.1,ar1=0.5,ma1=0.3,sigma2=1' },
  { name: 'ACD', model: 'acd(1,1)+weibull', params: 'omega=0.1,alpha1=0.1,beta1=0.8,k=0.8' },
  { name: 'CIR', model: 'cir(1/12)', params: 'kappa=0.3,theta=6,sigma=0.5' },
];

/** Left out, the tests are the recommended battery. */
export function sizeDesign(
  { name, model, params, law }: TrueModel,
  n: number[],
  runs: number,
  tests?: string[],
): DesignInput {
  const truth = { label: name, model, params: parseParameterValues(params), law, isNull: true };
  return { title: name, truths: [truth], model, tests, n, runs, warpSpeed: true };
}

const NO_MEAN = { name: 'GARCH', model: 'garch(1,1)', params: 'omega=0.1,alpha1=0.3,beta1=0.6' };
const FIRST_ORDER = { name: 'AR', model: 'const+ar(1)', params: 'const=0,ar1=0.5,sigma2=1' };
const DAILY = {
  name: 'Daily AR-GARCH-t',
  model: 'const+ar(1)+garch(1,1)+t',
  params: 'const=0.05,ar1=0.05,omega=0.02,alpha1=0.07,beta1=0.91,nu=7',
};

/** Where a paper's own form fails: that form, then our default. */
export const PRINTED_FORMS: { truth: TrueModel; tests: [string, string] }[] = [
  { truth: NO_MEAN, tests: ['ling-tong(beta=ones,variance=opg)', 'ling-tong'] },
  { truth: { ...NO_MEAN, law: 't(5)' }, tests: ['ling-tong(beta=ones,variance=opg)', 'ling-tong'] },
  { truth: DAILY, tests: ['du-escanciano(rule=printed)', 'du-escanciano'] },
  { truth: FIRST_ORDER, tests: ['el-mean(form=paper)', 'el-mean'] },
  { truth: { ...FIRST_ORDER, law: 't(3)' }, tests: ['el-variance(form=paper)', 'el-variance'] },
];
