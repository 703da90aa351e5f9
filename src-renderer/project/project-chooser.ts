// Opening and creating projects, through a native dialog where there is one.
import { defineStore } from 'pinia';
import { ref } from 'vue';
import { bridge, call } from '../bridge/service.ts';
import { useAction } from '../common/use-action.ts';
import { useProject } from './project-store.ts';

type Purpose = 'open' | 'create';

export const useProjectChooser = defineStore('project-chooser', () => {
  const project = useProject();
  const action = useAction();
  const purpose = ref<Purpose>('open');
  const path = ref('');
  const asking = ref(false);

  /** On failure the dialog shows why, with the path ready to be mended. */
  async function submit(): Promise<void> {
    await action.run(() =>
      project.enter(() => call(`project.${purpose.value}`, { path: path.value.trim() })),
    );
    asking.value = action.failure !== null;
  }

  async function choose(wanted: Purpose): Promise<void> {
    purpose.value = wanted;
    action.failure = null;
    path.value = (await bridge.desktop?.chooseProject(wanted)) ?? '';
    if (!bridge.desktop) asking.value = true;
    else if (path.value !== '') await submit();
  }

  /** A browser does not tell where a dropped file is, so there the user is asked. */
  async function openDropped(file: File): Promise<void> {
    if (bridge.desktop) return open(bridge.desktop.pathOf(file));
    await choose('open');
    path.value = file.name;
  }

  function open(known: string): Promise<void> {
    [purpose.value, path.value] = ['open', known];
    return submit();
  }

  return { open, openDropped, action, purpose, path, asking, submit, choose };
});
