// The worked examples. Each is computed on the user's machine, into a project of its own.
import { mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { ApiInput, ApiResults } from '../../../src-shared/api.ts';
import type { SeriesOptions } from '../../../src-shared/data-options.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import type { ExampleCard } from '../../../src-shared/workbench.ts';
import type { Context, HandlersOf } from '../base/context.ts';
import { readDataFile } from '../base/files.ts';
import { home } from '../base/settings.ts';

interface Example extends ExampleCard {
  file: string;
  credit: string;
  options: Partial<SeriesOptions>;
  /** The first is the one to look at first. */
  analyses: { model: string; note: string }[];
  desks?: ApiInput<'desks.create'>['request'];
  forecast?: ApiInput<'forecast.create'>['request'];
}

function readExamples(resourceDirectory: string): Example[] {
  return JSON.parse(readFileSync(path.join(resourceDirectory, 'examples.json'), 'utf8')) as Example[];
}

/** Computes only what the example's project lacks, so the user's own work in it stays. */
async function openExample(
  { workspace, resourceDirectory, call, announceProject }: Context,
  id: string,
): Promise<ApiResults['example.open']> {
  const examples = readExamples(resourceDirectory);
  const example = examples.find((one) => one.id === id);
  if (!example)
    throw new InputError(
      'bad-request',
      `There is no example "${id}".`,
      suggestName(
        id,
        examples.map((one) => one.id),
      ),
    );
  mkdirSync(home(), { recursive: true });
  const file = path.join(home(), `Example - ${example.title}.adequa`);
  const project = workspace.target(file);
  announceProject();
  const source = { file: readDataFile(path.join(resourceDirectory, 'data', example.file)) };
  if (example.desks) {
    let id = project.outline().deskBacktests.at(0)?.id;
    if (id === undefined) {
      const made = await call('desks.create', { source, request: example.desks, project: file });
      id = made.id;
      project.write(() => {
        project.remark('note', { kind: 'dataset', id: made.datasetId, text: example.credit });
      });
      announceProject();
    }
    return { kind: 'desks', id, path: file };
  }
  const runIds: number[] = [];
  for (const { model, note } of example.analyses) {
    const { fits, runs } = project.outline();
    let runId = runs.find(({ fitId }) => fits.some((fit) => fit.id === fitId && fit.model === model))?.id;
    if (runId === undefined) {
      const { run, dataset } = await call('analysis.create', {
        source,
        options: example.options,
        project: file,
        model,
        battery: {},
      });
      const made = (runId = Number(run?.id));
      project.write(() => {
        if (runs.length === 0)
          project.remark('note', { kind: 'dataset', id: dataset.id, text: example.credit });
        project.remark('note', { kind: 'run', id: made, text: `Worked example: ${note}` });
      });
      announceProject();
    }
    runIds.push(runId);
    // The user has moved to another project, and a further analysis would bring this one back.
    if (workspace.current !== project) break;
  }
  if (example.forecast && workspace.current === project && project.outline().forecasts.length === 0)
    await call('forecast.createFromFile', {
      source,
      options: example.options,
      project: file,
      request: example.forecast,
    });
  return { kind: 'run', id: runIds[0], path: file };
}

export function exampleHandlers(context: Context): HandlersOf<`example.${string}`> {
  return {
    'example.list': () =>
      readExamples(context.resourceDirectory).map(({ id, title, summary }) => ({ id, title, summary })),
    'example.open': ({ id }) => openExample(context, id),
  };
}
