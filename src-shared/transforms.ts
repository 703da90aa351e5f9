export const TRANSFORMS = ['none', 'log', 'log10', 'diff', 'log-return', 'simple-return'] as const;
export type Transform = (typeof TRANSFORMS)[number];

export const TRANSFORM_LABELS: Record<Transform, string> = {
  none: 'As in the file',
  log: 'Natural logarithm',
  log10: 'Base-10 logarithm',
  diff: 'First difference',
  'log-return': 'Log return (100 × log difference)',
  'simple-return': 'Simple return (%)',
};
