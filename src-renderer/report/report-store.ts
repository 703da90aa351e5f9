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

/** Says where the file went, or nothing if the user backed out. */
async function save(fileName: string, bytes: Uint8Array): Promise<string> {
  if (!bridge.desktop) {
    download(fileName, bytes);
    return `${fileName} was sent to your browser's downloads.`;
  }
  const path = unwrap(await bridge.desktop.saveFile(fileName, bytes));
  return path === null ? '' : `Saved as ${path}.`;
}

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

  const exported = (render: () => Promise<ApiResults['report.render']>): Promise<void> =>
    action.run(async () => {
      dismiss();
      const { fileName, bytes } = await render();
      outcome.value = await save(fileName, bytes);
    });

  const exportReport = (request: ApiInput<'report.render'>): Promise<void> =>
    exported(() => call('report.render', request));
  const exportTables = (request: ApiInput<'export.render'>): Promise<void> =>
    exported(() => call('export.render', request));

  const exportShownRun = (): Promise<void> =>
    exported(() => {
      const { screen } = project;
      if (screen.kind === 'run') return call('report.render', { runId: screen.id });
      if (screen.kind === 'backtest') return call('report.render', { backtestIds: [screen.id] });
      if (screen.kind === 'report') return call('report.render', { date: dayIn(date.value) });
      throw new InputError(
        'no-run',
        'A report is made from a test run or a backtest.',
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
