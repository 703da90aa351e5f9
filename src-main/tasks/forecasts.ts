// The parts of a forecast that workers do.

import type { SeriesOptions } from '../../src-shared/data-options.ts';
import type { TablePreview } from '../../src-shared/records.ts';
import { makeForecast } from '../engine/forecasts/forecast.ts';
import { type FuturePaths, joinPaths, type PathRequest, readFuturePaths } from '../import/future-paths.ts';
import { previewOf } from '../import/preview.ts';
import { tableWith } from '../import/table.ts';
import type { TableInput } from './protocol.ts';
import { tableOf } from './tables.ts';

export const FORECAST_TASKS = {
  futurePaths(input: TableInput & PathRequest): { paths: FuturePaths[]; table: TablePreview } {
    const table = tableOf(input);
    return { paths: readFuturePaths(table, input), table: previewOf(table) };
  },
  joinPaths: (
    input: TableInput & Omit<PathRequest, 'dates'> & { options: SeriesOptions; paths: FuturePaths[] },
  ): ReturnType<typeof joinPaths> =>
    joinPaths(tableWith(tableOf(input), input.options.column), input.options, input, input.paths),
  makeForecast,
};
