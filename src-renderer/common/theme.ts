// Light or dark: the user's choice, or else the system's.
import { computed, ref, watchEffect } from 'vue';
import type { Theme } from '../../src-shared/workbench.ts';
import { bridge, onConnected } from '../bridge/service.ts';

const darkScheme = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = ref(darkScheme.matches);
darkScheme.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

export const theme = ref<Theme>('system');
export const shownTheme = computed(() =>
  theme.value !== 'system' ? theme.value : systemIsDark.value ? 'dark' : 'light',
);
watchEffect(() => (document.documentElement.dataset.theme = shownTheme.value));

onConnected(() => {
  void bridge.call('settings.get', {}).then((reply) => {
    if (reply.ok) theme.value = reply.value.theme;
  });
});

/** It holds for this window even if it cannot be remembered. */
export function chooseTheme(chosen: Theme): void {
  theme.value = chosen;
  void bridge.call('settings.setTheme', { theme: chosen });
}

export const pageFont = (): string => getComputedStyle(document.body).fontFamily;
