import type { ApiInput, ApiMethod, ApiResults, Reply, ServiceEvent } from './api.ts';
import type { Theme } from './workbench.ts';

export type MainScreen = 'welcome' | 'compare' | 'lab' | 'record' | 'report';
export type MenuCommand =
  | 'new-project'
  | 'open-project'
  | 'import-data'
  | 'export-report'
  | 'find'
  | `show-${MainScreen}`
  | `theme-${Theme}`;

/** How the window reaches the service. Electron's preload exposes one as `window.adequa`; a browser uses HTTP. */
export interface Bridge {
  call<M extends ApiMethod>(method: M, input: ApiInput<M>): Promise<Reply<ApiResults[M]>>;
  onEvent(listener: (event: ServiceEvent) => void): void;
  /** Native dialogs and menus. Without them the window asks for paths itself and downloads files. */
  desktop?: {
    /** The chosen path, or null if the user backs out. */
    chooseProject(purpose: 'open' | 'create'): Promise<string | null>;
    /** A page may open a file chooser only upon its own click, which a native menu's command is not. */
    chooseDataFile(): Promise<Reply<{ name: string; bytes: Uint8Array } | null>>;
    /** Where a dropped file is. */
    pathOf(file: File): string;
    /** The path written, or null if the user backs out. */
    saveFile(fileName: string, bytes: Uint8Array): Promise<Reply<string | null>>;
    onMenu(listener: (command: MenuCommand) => void): void;
  };
}
