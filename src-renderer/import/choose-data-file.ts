import { chooseFile } from '../common/choose-file.ts';
import { useProject } from '../project/project-store.ts';

export function chooseDataFile(): void {
  // A page may open the chooser only upon a click or key of its own, which a native menu's command may lack.
  if (!navigator.userActivation.isActive) {
    useProject().screen = { kind: 'welcome' };
    return;
  }
  chooseFile(useProject().showFile);
}
