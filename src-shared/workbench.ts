import type { Firm } from './firm.ts';

// What the workbench knows outside any project.
export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];
export const THEME_LABELS: Record<Theme, string> = { system: 'As the system', light: 'Light', dark: 'Dark' };

export interface Settings {
  theme: Theme;
  /** Paths of projects, the latest first. */
  recent: string[];
  firm: Firm;
  /** Where the desktop app's file dialogs start. */
  folder?: string;
}

/** A worked example, as the start screen offers it. */
export interface ExampleCard {
  id: string;
  title: string;
  summary: string;
}
