// The native menu's commands, and the keys that the page itself takes.
import type { MainScreen, MenuCommand } from '../../src-shared/bridge.ts';
import type { Theme } from '../../src-shared/workbench.ts';
import { bridge } from '../bridge/service.ts';
import { chooseTheme } from '../common/theme.ts';
import { chooseDataFileNatively } from '../import/choose-data-file.ts';
import { useProjectChooser } from '../project/project-chooser.ts';
import { useProject } from '../project/project-store.ts';
import { useReport } from '../report/report-store.ts';

function find(): void {
  document.getElementById('project-search')?.focus();
}

function takeKey(event: KeyboardEvent): void {
  const isWithin = (selector: string): boolean =>
    event.target instanceof Element && event.target.closest(selector) !== null;
  if (event.key === '/' && !isWithin('input, textarea, select, [role=menu], [role=dialog]')) find();
  else if (event.key === 'Enter' && (event.ctrlKey || event.metaKey) && !isWithin('form:not(.step)'))
    document.querySelector<HTMLElement>('form.step [type=submit]')?.click();
  else return;
  event.preventDefault();
}

export function useCommands(): void {
  const [project, chooser, report] = [useProject(), useProjectChooser(), useReport()];
  const commands: Partial<Record<MenuCommand, () => unknown>> = {
    'new-project': () => chooser.choose('create'),
    'open-project': () => chooser.choose('open'),
    'import-data': () => report.action.run(chooseDataFileNatively),
    'export-report': report.exportShownRun,
    find,
  };
  bridge.desktop?.onMenu((command) => {
    const [verb, subject] = command.split('-');
    if (verb === 'show') project.go(subject as MainScreen);
    else if (verb === 'theme') chooseTheme(subject as Theme);
    else commands[command]?.();
  });
  document.addEventListener('keydown', takeKey, { capture: true });
}
