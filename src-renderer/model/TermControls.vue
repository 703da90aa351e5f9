<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { readModel } from '../../src-shared/model-string.ts';
import type { ModelCatalogue } from '../../src-shared/model-terms.ts';
import { attempt } from '../common/attempt.ts';
import RegressorControl from './RegressorControl.vue';
import SlotControl from './SlotControl.vue';
import { choicesOf, isUncommon, modelText, openSlots, settled, type Choice } from './slots.ts';

const text = defineModel<string>({ required: true });
const { catalogue } = defineProps<{ catalogue: ModelCatalogue; columns: string[] }>();

const choices = shallowRef(choicesOf(catalogue, []));

// The controls follow the string whenever it can be read, and otherwise stay as they were.
watch(
  text,
  (typed) => {
    const terms = attempt(() => readModel(typed, catalogue)).value;
    if (terms && typed !== modelText(catalogue, choices.value)) choices.value = choicesOf(catalogue, terms);
  },
  { immediate: true },
);

function choose(i: number, choice: Choice): void {
  choices.value = settled(catalogue, choices.value.with(i, choice));
  text.value = modelText(catalogue, choices.value);
}

const sections = computed(() => {
  const slots = openSlots(catalogue, choices.value)
    .map((group, i) => ({ group, i }))
    .filter(({ group }) => group.terms.length > 0);
  return [false, true].map((folded) => slots.filter(({ group }) => isUncommon(group) === folded));
});
const startsOpen = sections.value[1].some(({ i }) => choices.value[i].name !== '');
</script>

<template>
  <component
    :is="folded ? 'details' : 'div'"
    v-for="(slots, folded) in sections"
    :key="folded"
    :open="folded > 0 && startsOpen ? true : undefined"
  >
    <summary v-if="folded">Chosen lags, trend, season, steps and more</summary>
    <div class="stack">
      <template v-for="{ group, i } in slots" :key="group.id">
        <RegressorControl
          v-if="group.terms[0].takesColumns"
          :term="group.terms[0]"
          :columns="columns"
          :model-value="choices[i]"
          @update:model-value="choose(i, $event)"
        />
        <SlotControl
          v-else
          :group="group"
          :model-value="choices[i]"
          @update:model-value="choose(i, $event)"
        />
      </template>
    </div>
  </component>
</template>
