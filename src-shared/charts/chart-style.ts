// Colours after Okabe and Ito, which stay distinct under colour blindness. Dashes and symbols say it again.
import type { Layer, LayerRole } from './figure.ts';

export type ChartTheme = 'light' | 'dark' | 'print';

export interface Palette {
  text: string;
  axis: string;
  grid: string;
  surface: string;
  /** For each role, a colour for its first layer, its second and so on. */
  roles: Record<LayerRole, string[]>;
}

const LIGHT: Palette = {
  text: '#4a5463',
  axis: '#9aa3b0',
  grid: '#eceef2',
  surface: '#ffffff',
  roles: {
    data: ['#0072b2', '#008a65', '#4aa3d8'],
    model: ['#c98200', '#7a5195', '#8a6d1f'],
    limit: ['#667080', '#2f3742', '#98a1ae'],
    highlight: ['#c23b22', '#b85c94', '#7d2a17'],
  },
};

export const PALETTES: Record<ChartTheme, Palette> = {
  light: LIGHT,
  print: { ...LIGHT, text: '#222222', axis: '#777777' },
  dark: {
    text: '#aab3c0',
    axis: '#566070',
    grid: '#282e38',
    surface: '#1b2028',
    roles: {
      data: ['#56b4e9', '#3cc49b', '#a6d8f5'],
      model: ['#e6a532', '#b99be0', '#f0e442'],
      limit: ['#97a1b0', '#d3d9e2', '#6f7988'],
      highlight: ['#ff7f66', '#e39cc4', '#ffc0ad'],
    },
  },
};

export interface LayerStyle {
  colour: string;
  /** Lengths of dashes and gaps. Empty for a solid line. */
  dash: number[];
  symbol: string;
}

const DASHES: Record<LayerRole, number[][]> = {
  data: [[], [12, 3], [1, 2]],
  model: [
    [9, 3],
    [9, 3, 2, 3, 2, 3],
    [14, 6],
  ],
  limit: [
    [4, 4],
    [2, 5],
    [6, 7],
  ],
  highlight: [
    [8, 3, 2, 3],
    [2, 2],
    [12, 3, 5, 3],
  ],
};

const SYMBOLS: Record<LayerRole, string[]> = {
  data: ['circle', 'emptyCircle', 'arrow'],
  model: ['diamond', 'emptyDiamond', 'pin'],
  limit: ['rect', 'emptyRect', 'roundRect'],
  highlight: ['triangle', 'emptyTriangle', 'emptyArrow'],
};

/** Layers that share a role and a name look alike; other names of that role take the next look. */
export function layerStyle(layer: Layer, layers: Layer[], palette: Palette): LayerStyle {
  const { role } = layer;
  const names = new Set(layers.filter((one) => one.role === role && one.name !== '').map(({ name }) => name));
  const rank = Math.max(0, [...names].indexOf(layer.name));
  const looks = palette.roles[role].length;
  // Past the last colour, the same colours come round with other dashes and symbols.
  const shape = (rank + Math.floor(rank / looks)) % looks;
  return {
    colour: palette.roles[role][rank % looks],
    // A lone line has nothing to be told from, and dashes would only blur it.
    dash: layers.length === 1 ? [] : DASHES[role][shape],
    symbol: SYMBOLS[role][shape],
  };
}
