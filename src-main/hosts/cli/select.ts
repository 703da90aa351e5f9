// The select command.
import type { Service } from '../../service/service.ts';
import { acrossOf, dataJson, dataRequest, forParts, secondsSince } from './data.ts';
import { exporter, oneSeriesOnly } from './export.ts';
import type { DataFlags } from './flags.ts';
import { print } from './terminal.ts';
import { selectionText } from './text.ts';

export type SelectFlags = DataFlags & { model: string[] };

export function select(service: Service, file: string, flags: SelectFlags): Promise<number> {
  const request = dataRequest(file, flags);
  const { project } = request;
  if (acrossOf(flags) && flags.export !== undefined) throw oneSeriesOnly();
  const write = exporter(service, 'selection', flags, [file, flags.project]);
  return forParts(service, request, flags, async (options) => {
    const started = performance.now();
    const { dataset, series, selection } = await service.call('selection.createFromFile', {
      ...request,
      options,
      grids: flags.model,
    });
    const { id, createdAt, result } = selection;
    if (!flags.json) print(selectionText(series, result));
    else {
      const record = { project, datasetId: dataset.id, seriesId: series.id, selectionId: id, createdAt };
      const timing = { seconds: secondsSince(started) };
      console.log(
        JSON.stringify({
          data: dataJson(dataset, series),
          selection: result,
          ...(project !== null && { record }),
          timing,
        }),
      );
    }
    await write(id);
    return 0;
  });
}
