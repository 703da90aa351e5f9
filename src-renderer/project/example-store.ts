// Opening an example changes the project, which the screen that asked for it does not outlive.
import { defineStore } from 'pinia';
import { call } from '../bridge/service.ts';
import { useAction } from '../common/use-action.ts';
import { useProject } from './project-store.ts';

export const useExamples = defineStore('examples', () => {
  const project = useProject();
  const action = useAction();

  const open = (id: string): Promise<void> =>
    action.run(() => project.reach(() => call('example.open', { id })));

  return { action, open };
});
