// The methods on the workbench itself: its open project, its settings and its jobs.
import type { ProjectOutline } from '../../../src-shared/records.ts';
import type { Project } from '../../store/project.ts';
import type { Context, HandlersOf } from '../base/context.ts';
import { readSettings, saveSettings } from '../base/settings.ts';
import { projectPath } from '../base/workspace.ts';

export function projectHandlers({
  workspace,
  jobs,
  announceProject,
}: Context): HandlersOf<`${'project' | 'settings' | 'job'}.${string}`> {
  function opened(project: Project): ProjectOutline {
    announceProject();
    return project.outline();
  }

  return {
    'project.current': () => workspace.current?.outline() ?? null,
    'project.open': ({ path }) => opened(workspace.open(projectPath(path), false)),
    'project.create': ({ path }) => opened(workspace.create(projectPath(path))),
    'settings.get': readSettings,
    'settings.setTheme': (change) => saveSettings(change),
    async 'settings.setFirm'(firm) {
      if (firm.logo) (await import('../../report/logo.ts')).checkLogo(firm.logo);
      return saveSettings({ firm });
    },
    'job.list': () => jobs.list(),

    'job.cancel'({ jobId }) {
      jobs.cancel(jobId);
      return null;
    },
  };
}
