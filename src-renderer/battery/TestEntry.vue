<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import { formatTestString, parseTestString } from '../../src-shared/test-string.ts';
import { call } from '../bridge/service.ts';
import AppIcon from '../common/AppIcon.vue';
import DisclosureArrow from '../common/DisclosureArrow.vue';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import { attempt } from '../common/attempt.ts';
import { useQuery } from '../common/use-query.ts';
import OptionField from './OptionField.vue';

const text = defineModel<string>({ required: true });
const props = defineProps<{ catalogue: TestDescriptor[]; ofForecasts?: boolean }>();
defineEmits<{ remove: [] }>();

const check = useQuery(() => call('test.describe', { test: text.value, ofForecasts: props.ofForecasts }));
const failure = computed(() => (check.failure?.kind === 'input' ? check.failure : null));

const open = ref(false);
const parsed = shallowRef({ id: '', options: new Map<string, string>() });
const descriptor = computed(() => props.catalogue.find(({ id }) => id === parsed.value.id));

// The fields follow the string whenever it can be read, and otherwise stay as they were.
watch(text, (typed) => (parsed.value = attempt(() => parseTestString(typed)).value ?? parsed.value), {
  immediate: true,
});

function setOption(name: string, written: string): void {
  const options = new Map(parsed.value.options);
  if (written.trim() === '') options.delete(name);
  else options.set(name, written);
  parsed.value = { ...parsed.value, options };
  text.value = formatTestString(parsed.value.id, Object.fromEntries(options));
}
</script>

<template>
  <li class="entry">
    <div class="head row">
      <button type="button" class="toggle row" :aria-expanded="open" @click="open = !open">
        <DisclosureArrow :open="open" />
        <span class="clipped">
          {{ descriptor?.name ?? 'Unknown test' }}
          <code class="muted clipped">{{ text }}</code>
        </span>
      </button>
      <button
        type="button"
        class="button quiet muted"
        :aria-label="`Remove ${text}`"
        title="Remove"
        @click="$emit('remove')"
      >
        <AppIcon name="close" :size="13" />
      </button>
    </div>
    <FailureNote class="fault" :failure="failure" />
    <div v-if="open" class="options stack">
      <p v-if="descriptor">
        {{ descriptor.summary }} <span class="muted">Applies to: {{ descriptor.appliesTo }}</span>
      </p>
      <FormField v-slot="{ control }" label="Test string">
        <input v-bind="control" v-model="text" class="mono" :aria-invalid="failure !== null" />
      </FormField>
      <OptionField
        v-for="option in descriptor?.options"
        :key="option.name"
        :option="option"
        :model-value="parsed.options.get(option.name) ?? ''"
        @update:model-value="setOption(option.name, $event)"
      />
    </div>
  </li>
</template>

<style scoped>
.entry + .entry {
  border-top: 1px solid var(--line);
}

.head {
  gap: 0;
  padding-right: 4px;
}

.toggle {
  flex: 1;
  min-width: 0;
  padding: 5px 8px;
  line-height: 1.3;
  outline-offset: -2px;
}

code {
  display: block;
  font-size: 11px;
}

.fault {
  margin: 0 8px 8px;
}

.options {
  padding: 4px 12px 12px 28px;
}
</style>
