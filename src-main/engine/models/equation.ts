import type { Equation } from '../../../src-shared/results.ts';

/** Derives the plain form from the LaTeX, so that the two cannot disagree. */
export function equation(tex: string): Equation {
  const text = tex
    .replace(/\\sigma\^2/g, 'sigma2')
    .replace(/\\(?:mathrm|text)\{([^{}]*)\}/g, '$1')

    .replace(/_\{t-(\d+)\}/g, '[t-$1]')
    .replace(/_t\b/g, '[t]')
    .replace(/_\{(\d+)\}/g, '$1')
    .replace(/_\{(\d+),t\}/g, '$1[t]')
    .replace(/\\sqrt\{([^{}]*)\}/g, 'sqrt($1)')
    .replace(/\^\{(\\?[\w.]+)\}/g, '^$1')
    .replace(/\^\{([^{}]*)\}/g, '^($1)')
    .replace(/\\le\b/g, '<=')
    .replace(/\\ge\b/g, '>=')
    .replace(/\\(?:quad|,)/g, ' ')
    .replace(/\\varepsilon/g, 'eps')

    .replace(/\\sim\b/g, '~')
    .replace(/\\cdots/g, '...')
    .replaceAll('\\', '')
    .replace(/ +/g, ' ');
  return { tex, text };
}

/** The terms for lags 1..count, with the middle of a long sum left out. */
export function lagTerms(count: number, term: (lag: number) => string, most = 3): string[] {
  return count > most
    ? [term(1), '\\cdots', term(count)]
    : Array.from({ length: count }, (_, i) => term(i + 1));
}
