// The select command.
import type { Service } from '../../service/service.ts';
import { dataJson, dataRequest, forColumns } from './data.ts';
import type { DataFlags } from './flags.ts';
import { print, selectionText } from './text.ts';

export type SelectFlags = DataFlags & { model: string[] };

export function select(service: Service, file: string, flags: SelectFlags): Promise<number> {
  const { source, options, project } = dataRequest(file, flags);
  return forColumns(service, source, flags, async (column) => {
    const started = performance.now();
    const { dataset, series, selection } = await service.call('selection.createFromFile', {
      source,
      options: { ...options, column },
      grids: flags.model,
      project,
    });
    const { id, createdAt, result } = selection;
    if (!flags.json) print(selectionText(series, result));
    else {
      const record = { project, datasetId: dataset.id, seriesId: series.id, selectionId: id, createdAt };
      const timing = { seconds: Math.round(performance.now() - started) / 1000 };
      console.log(
        JSON.stringify({
          data: dataJson(dataset, series),
          selection: result,
          ...(project !== null && { record }),
          timing,
        }),
      );
    }
    return 0;
  });
}
