<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../common/FormField.vue';
import { usualChoice, type Choice, type Slot } from './slots.ts';

const choice = defineModel<Choice>({ required: true });
const { group } = defineProps<{ group: Slot }>();

const term = computed(() => group.terms.find(({ name }) => name === choice.value.name));
const isSwitch = computed(() => group.terms.length === 1 && group.terms[0].arguments.length === 0);

const chosenName = computed({
  get: () => choice.value.name,
  set: (wanted) => (choice.value = usualChoice(group.terms.find(({ name }) => name === wanted))),
});

function setArgument(i: number, event: Event): void {
  choice.value = {
    ...choice.value,
    args: choice.value.args.with(i, (event.target as HTMLInputElement).value),
  };
}
</script>

<template>
  <label v-if="isSwitch" class="row" :title="group.terms[0].help">
    <input v-model="chosenName" type="checkbox" :true-value="group.terms[0].name" false-value="" />
    {{ group.label }}
  </label>
  <FormField v-else v-slot="{ control }" :label="group.label" :help="term?.help">
    <div class="row">
      <select v-bind="control" v-model="chosenName">
        <option v-if="group.emptyLabel !== null" value="">{{ group.emptyLabel }}</option>
        <option v-for="{ name, label } in group.terms" :key="name" :value="name">{{ label }}</option>
      </select>
      <label
        v-for="({ name, help, min, max }, i) in term?.arguments"
        :key="name"
        class="argument row"
        :title="help"
      >
        <i>{{ name }}</i>
        <input
          type="number"
          :min="min"
          :max="max"
          step="any"
          :aria-label="`${term?.label} ${name}: ${help}`"
          :value="choice.args[i]"
          @input="setArgument(i, $event)"
        />
      </label>
    </div>
  </FormField>
</template>

<style scoped>
.argument {
  flex: none;
  gap: 5px;
}

.argument > input {
  width: 54px;
  padding-right: 2px;
}
</style>
