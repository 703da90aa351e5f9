import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import type { ApiInput, ApiResults } from '../../src-shared/api.ts';
import { InputError } from '../../src-shared/errors.ts';
import { bridge, call, unwrap } from '../bridge/service.ts';
import { dayIn } from '../common/typed-text.ts';
import { useAction } from '../common/use-action.ts';
import { useProject } from '../project/project-store.ts';

/** Long enough for any browser to have taken the file. */
const DOWNLOAD_MILLISECONDS = 60_000;

function download(fileName: string, bytes: Uint8Array): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([bytes.slice()]));
  link.download = fileName;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, DOWNLOAD_MILLISECONDS);
}

/** A chart or a simulated series has no ticket, as it is not on the record. */
type Made = Omit<ApiResults['report.render'], 'ticket'> & { ticket?: number };

/** Says where the file went, or nothing if the user backed out. */
async function save({ fileName, bytes, ticket }: Made): Promise<string> {
  const { desktop } = bridge;
  if (!desktop) download(fileName, bytes);
  const path = desktop ? unwrap(await desktop.saveFile(fileName, bytes)) : fileName;
  if (path === null) return '';
  if (ticket) await call('export.written', { ticket, fileName: path.replace(/^.*[/\\]/, '') });
  return desktop ? `Saved as ${path}.` : `${fileName} was sent to your browser's downloads.`;
}

const renderReport = (request: ApiInput<'report.render'>): Promise<Made> =>
  call('report.render', { ...request, whenWritten: true });

export const useReport = defineStore('report', () => {
  const project = useProject();
  const action = useAction();
  const outcome = ref('');
  /** As typed in the editor. It belongs to an export, and is not kept with the draft. */
  const date = ref('');

  function dismiss(): void {
    outcome.value = '';
    action.failure = null;
  }

  const exported = (render: () => Promise<Made>): Promise<void> =>
    action.run(async () => {
      dismiss();
      const made = await render();
      const saved = await save(made);
      outcome.value = saved && [saved, ...(made.warnings ?? [])].join(' ');
    });

  const exportReport = (request: ApiInput<'report.render'>): Promise<void> =>
    exported(() => renderReport(request));
  const exportTables = (request: ApiInput<'export.render'>): Promise<void> =>
    exported(() => call('export.render', { ...request, whenWritten: true }));

  const exportShownRun = (): Promise<void> =>
    exported(() => {
      const { screen } = project;
      if (screen.kind === 'run') return renderReport({ runId: screen.id });
      if (screen.kind === 'backtest') return renderReport({ backtestIds: [screen.id] });
      if (screen.kind === 'forecast') return renderReport({ forecastIds: [screen.id] });
      if (screen.kind === 'desks') return renderReport({ desksIds: [screen.id] });
      if (screen.kind === 'report') return renderReport({ date: dayIn(date.value) });
      throw new InputError(
        'no-run',
        'A report is made from a test run, a backtest or a forecast.',
        'Choose one in the project first.',
      );
    });

  watch(() => project.screen, dismiss);
  watch(
    () => project.outline?.path,
    () => (date.value = ''),
  );
  return { action, outcome, date, dismiss, exported, exportShownRun, exportReport, exportTables };
});
