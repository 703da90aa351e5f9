const RING = 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5z';

/** Outlines on a grid of 16 by 16. */
export const ICONS = {
  tick: `${RING}M5.3 8.2l1.9 1.9 3.5-3.9`,
  cross: `${RING}M5.8 5.8l4.4 4.4m0-4.4l-4.4 4.4`,
  dash: `${RING}M5.5 8h5`,
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3.2M8 11.6v.1',
  close: 'M4 4l8 8m0-8l-8 8',
  chevron: 'M6 4l4 4-4 4',
  plus: 'M8 3v10M3 8h10',
  folder: 'M2 3.5h4l1.5 1.8H14v7.2H2z',
  import: 'M8 10V2.5M5 5.3l3-3 3 3M2.5 10v3.5h11V10',
  export: 'M8 2.5V10M5 7.2l3 3 3-3M2.5 10v3.5h11V10',
  table: 'M2.5 3h11v10h-11zM2.5 6.5h11M6.5 3v10',
  series: 'M1.5 10l3-5 3 7 3-8 4 5',
  flask: 'M5.5 2h5M6.5 2v4.5L2.8 13a.7.7 0 0 0 .6 1h9.2a.7.7 0 0 0 .6-1L9.5 6.5V2M4.5 10h7',
  ranking: 'M2.5 4h11M2.5 8h7.5M2.5 12h4',
  home: 'M2 8l6-5.5L14 8M3.8 6.6v6.9h8.4V6.6',
  matrix: 'M2.5 2.5h11v11h-11zM2.5 8h11M8 2.5v11',
  theme: `${RING}M8 1.75v12.5M8 5h4M8 8h6M8 11h4`,
  model: 'M1.5 12.5c4 0 4-9 6.5-9s2.5 9 6.5 9',
};

export type IconName = keyof typeof ICONS;
