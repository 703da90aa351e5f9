<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../common/FormField.vue';
import { usualChoice, type Choice, type Slot } from './slots.ts';
import TermArguments from './TermArguments.vue';

const choice = defineModel<Choice>({ required: true });
const { group } = defineProps<{ group: Slot }>();

const term = computed(() => group.terms.find(({ name }) => name === choice.value.name));

const chosenName = computed({
  get: () => choice.value.name,
  set: (wanted) => (choice.value = usualChoice(group.terms.find(({ name }) => name === wanted))),
});
const args = computed({
  get: () => choice.value.args,
  set: (typed) => (choice.value = { ...choice.value, args: typed }),
});
</script>

<template>
  <div v-if="group.terms.length === 1" class="row spread">
    <label class="row" :title="group.terms[0].help">
      <input v-model="chosenName" type="checkbox" :true-value="group.terms[0].name" false-value="" />
      {{ group.label }}
    </label>
    <TermArguments v-if="term" v-model="args" :term="term" />
  </div>
  <FormField v-else v-slot="{ control }" :label="group.label" :help="term?.help">
    <div class="row">
      <select v-bind="control" v-model="chosenName">
        <option v-if="group.emptyLabel !== null" value="">{{ group.emptyLabel }}</option>
        <option v-for="{ name, label } in group.terms" :key="name" :value="name">{{ label }}</option>
      </select>
      <TermArguments v-if="term" v-model="args" :term="term" />
    </div>
  </FormField>
</template>
