/** The IPC channels between the main process and the preload. */
export const CHANNELS = {
  call: 'adequa:call',
  event: 'adequa:event',
  menu: 'adequa:menu',
  chooseProject: 'adequa:choose-project',
  chooseDataFile: 'adequa:choose-data-file',
  saveFile: 'adequa:save-file',
} as const;
