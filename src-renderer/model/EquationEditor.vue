<script setup lang="ts">
import { computed } from 'vue';
import type { Failure } from '../../src-shared/errors.ts';
import FormField from '../common/FormField.vue';

const text = defineModel<string>({ required: true });
const { failure } = defineProps<{ failure: Failure | null }>();

const HELP =
  'Set the mean mu and the variance h. e is the shock, z is e/sqrt(h), y[1] the last value and x(name) a column. Declare each parameter with param.';

/** The text in three pieces, of which the second is at fault. */
const pieces = computed(() => {
  const at = failure?.at;
  if (at === undefined) return null;
  const rest = text.value.slice(at);
  const word = /^([\w.]+|\S)?/u.exec(rest)?.[0] ?? '';
  return [text.value.slice(0, at), word, rest.slice(word.length)];
});
</script>

<template>
  <FormField v-slot="{ control }" label="Model as equations" :help="HELP" :failure="failure">
    <div class="editor">
      <div v-if="pieces" class="marks mono" aria-hidden="true">
        <span v-text="pieces[0]" /><mark v-text="pieces[1] || ' '" /><span v-text="pieces[2]" />
      </div>
      <textarea v-bind="control" v-model="text" class="mono" />
    </div>
  </FormField>
</template>

<style scoped>
.editor {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  border-radius: var(--radius);
  background: var(--surface);
}

/* The marks lie under the text, so the two must wrap alike. */
.marks,
textarea {
  grid-area: 1 / 1;
  padding: 5px 8px;
  border: 1px solid transparent;
  font-size: 12px;
  line-height: 18px;
  overflow-wrap: break-word;
  white-space: pre-wrap;
}

.marks {
  color: transparent;
}

mark {
  border-bottom: 2px solid var(--bad);
  background: color-mix(in srgb, var(--bad) 22%, transparent);
  color: transparent;
}

textarea {
  field-sizing: content;
  min-height: 8lh;
  border-color: var(--control-line);
  border-radius: var(--radius);
  background: none;
  color: inherit;
  resize: none;
}
</style>
