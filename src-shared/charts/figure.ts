/** What a layer stands for. Colours and dashes follow from it. */
export type LayerRole = 'data' | 'model' | 'limit' | 'highlight';

interface LayerBase {
  /** Shown in the legend. Layers that share a name share an entry; an empty name has none. */
  name: string;
  role: LayerRole;
}

export type Layer =
  | (LayerBase & { kind: 'line' | 'points' | 'bars'; x: number[]; y: number[] })
  | (LayerBase & { kind: 'band'; x: number[]; lower: number[]; upper: number[] })
  /** A straight line across the chart at one value of an axis. The axis stretches to show it. */
  | (LayerBase & { kind: 'rule'; axis: 'x' | 'y'; value: number });

/** A chart as plain, finite data. It is stored with its result and drawn alike on screen and in the PDF. */
export interface Figure {
  id: string;
  title: string;
  /** How to read it, in a sentence or two. */
  caption: string;
  /** On an `observation` axis, x is a position in the series, from 0, shown as its date where there is one. */
  xAxis: { label: string; kind: 'value' | 'integer' | 'observation' };
  /** The axis stretches to show the values in `includes`. */
  yAxis: { label: string; includes?: number[] };
  layers: Layer[];
}
