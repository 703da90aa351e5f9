import { useProject } from '../project/project-store.ts';

export function chooseDataFile(): void {
  // A page may open the chooser only upon a click or key of its own, which a native menu's command may lack.
  if (!navigator.userActivation.isActive) {
    useProject().screen = { kind: 'welcome' };
    return;
  }
  const input = document.createElement('input');
  input.type = 'file';
  input.addEventListener('change', () => {
    const file = input.files?.item(0);
    if (file) useProject().showFile(file);
  });
  input.click();
}
