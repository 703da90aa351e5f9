import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { ServiceEvent } from '../../../src-shared/api.ts';
import type { Bridge, MenuCommand } from '../../../src-shared/bridge.ts';
import { CHANNELS } from './channels.ts';

const bridge: Bridge = {
  call: (method, input) => ipcRenderer.invoke(CHANNELS.call, method, input),
  onEvent(listener) {
    ipcRenderer.on(CHANNELS.event, (_, event: ServiceEvent) => {
      listener(event);
    });
  },
  desktop: {
    chooseProject: (purpose) => ipcRenderer.invoke(CHANNELS.chooseProject, purpose),
    chooseDataFile: () => ipcRenderer.invoke(CHANNELS.chooseDataFile),
    pathOf: (file) => webUtils.getPathForFile(file),
    saveFile: (fileName, bytes) => ipcRenderer.invoke(CHANNELS.saveFile, fileName, bytes),
    onMenu(listener) {
      ipcRenderer.on(CHANNELS.menu, (_, command: MenuCommand) => {
        listener(command);
      });
    },
  },
};

contextBridge.exposeInMainWorld('adequa', bridge);
