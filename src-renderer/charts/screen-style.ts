import { ref } from 'vue';

const darkScheme = matchMedia('(prefers-color-scheme: dark)');

export const isDark = ref(darkScheme.matches);
darkScheme.addEventListener('change', ({ matches }) => (isDark.value = matches));

export const pageFont = (): string => getComputedStyle(document.body).fontFamily;
