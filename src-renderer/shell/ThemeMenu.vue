<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuRadioGroup,
  DropdownMenuRadioItem,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import { THEME_LABELS, THEMES } from '../../src-shared/workbench.ts';
import AppIcon from '../common/AppIcon.vue';
import { chooseTheme, theme } from '../common/theme.ts';
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger class="button quiet" aria-label="Theme" title="Theme"
      ><AppIcon name="theme"
    /></DropdownMenuTrigger>
    <DropdownMenuContent class="menu card" align="end" :side-offset="4">
      <DropdownMenuRadioGroup :model-value="theme">
        <DropdownMenuRadioItem v-for="one in THEMES" :key="one" :value="one" @select="chooseTheme(one)">{{
          THEME_LABELS[one]
        }}</DropdownMenuRadioItem>
      </DropdownMenuRadioGroup>
    </DropdownMenuContent>
  </DropdownMenuRoot>
</template>
