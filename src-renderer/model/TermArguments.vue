<script setup lang="ts">
import type { TermDescriptor } from '../../src-shared/model-terms.ts';

/** As typed. */
const args = defineModel<string[]>({ required: true });
defineProps<{ term: TermDescriptor }>();

function setArgument(i: number, event: Event): void {
  args.value = args.value.with(i, (event.target as HTMLInputElement).value);
}
</script>

<template>
  <input
    v-if="term.takesList"
    class="list mono"
    :aria-label="`${term.label}: ${term.help}`"
    :placeholder="term.takesList === 'lags' ? '1,12' : '2008-09-15'"
    :value="args.join(',')"
    @input="args = [($event.target as HTMLInputElement).value]"
  />
  <label
    v-for="({ name, help, min, max, integer, usual }, i) in term.arguments"
    :key="name"
    class="argument row"
    :title="help"
  >
    <i>{{ name }}</i>
    <input
      v-bind="
        integer
          ? { type: 'number', min, max, step: 'any' }
          : { inputmode: 'decimal', placeholder: String(usual) }
      "
      :aria-label="`${term.label} ${name}: ${help}`"
      :value="args[i]"
      @input="setArgument(i, $event)"
    />
  </label>
</template>

<style scoped>
.list {
  flex: none;
  width: 110px;
}

.argument {
  flex: none;
  gap: 5px;
}

.argument > input {
  width: 54px;
  padding-right: 2px;
}
</style>
