<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import { ASPECT_LABELS } from '../../src-shared/results.ts';

defineProps<{ catalogue: TestDescriptor[] }>();
defineEmits<{ choose: [id: string] }>();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger class="button">Browse…</DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="test-menu menu card"
        align="end"
        side="top"
        :side-offset="4"
        :collision-padding="12"
      >
        <DropdownMenuItem
          v-for="{ id, name, aspects, summary } in catalogue"
          :key="id"
          :text-value="name"
          @select="$emit('choose', id)"
        >
          <div class="row spread">
            <b>{{ name }}</b>
            <span class="hint">{{ aspects.map((aspect) => ASPECT_LABELS[aspect]).join(', ') }}</span>
          </div>
          <p class="hint">{{ summary }}</p>
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.test-menu {
  width: 480px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  overflow-y: auto;
}
</style>
