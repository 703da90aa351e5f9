/** Opens the system's chooser. It must be called upon a click or a key. */
export function chooseFile(take: (file: File) => void): void {
  const input = document.createElement('input');
  input.type = 'file';
  input.addEventListener('change', () => {
    const file = input.files?.item(0);
    if (file) take(file);
  });
  input.click();
}
