// What a study may be asked for. It is apart from the schema so that help can name it without loading the validator.
export const DEPARTURES = ['threshold-mean', 'omitted-lag', 'leverage', 'fat-tails', 'skew'] as const;
export type Departure = (typeof DEPARTURES)[number];

export const LONGEST_SERIES = 10_000_000;

/** Over all cells. Every run is stored, and all are held at once for the summary. */
export const MOST_RUNS = 2_000_000;

export const RELIABILITY_RUNS = { least: 20, usual: 500, most: 100_000 };
