import { useProject } from '../project/project-store.ts';

export function chooseDataFile(): void {
  const input = document.createElement('input');
  input.type = 'file';
  input.addEventListener('change', () => {
    const file = input.files?.item(0);
    if (file) useProject().showFile(file);
  });
  input.click();
}
