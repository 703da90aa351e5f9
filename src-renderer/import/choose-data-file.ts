import { bridge, unwrap } from '../bridge/service.ts';
import { chooseFile } from '../common/choose-file.ts';
import { useProject } from '../project/project-store.ts';

export function chooseDataFile(): void {
  chooseFile(useProject().showFile);
}

export async function chooseDataFileNatively(): Promise<void> {
  const file = bridge.desktop && unwrap(await bridge.desktop.chooseDataFile());
  if (file) useProject().showFile(new File([file.bytes.slice()], file.name));
}
