<script setup lang="ts">
import TextField from '../common/TextField.vue';
import { FIRST_DESIGN, truthForm, type DesignForm } from './design-form.ts';
import TruthFields from './TruthFields.vue';

const form = defineModel<DesignForm>({ required: true });

const SWITCHES = {
  warpSpeed: 'Warp speed: one bootstrap replicate a run, pooled',
  sizeCorrect: 'Add the nearest null model, to correct the size',
  closedForm: 'Use closed-form p-values where they exist',
} as const;

function addTruth(): void {
  form.value.truths.push({ ...truthForm(FIRST_DESIGN.truths[0]), equation: 'mu = 0.5*y[1]' });
}
</script>

<template>
  <TextField v-model="form.title" label="Title" placeholder="Optional" />
  <details
    v-for="(truth, i) in form.truths"
    :key="i"
    class="card"
    :open="form.truths.length === 1 || (i === form.truths.length - 1 && truth.label === '') || undefined"
  >
    <summary>{{ form.truths.length === 1 ? 'True process' : truth.label || `Process ${i + 1}` }}</summary>
    <TruthFields v-model="form.truths[i]" />
    <button v-if="form.truths.length > 1" type="button" class="link" @click="form.truths.splice(i, 1)">
      Remove this process
    </button>
  </details>
  <div><button type="button" class="link" @click="addTruth">Add a true process</button></div>
  <TextField v-model="form.model" label="Model to fit" />
  <TextField v-model="form.fixed" label="Known parameters" placeholder="None" />
  <TextField v-model="form.tests" label="Tests, one a line" :rows="2" placeholder="The recommended battery" />
  <div class="pair">
    <TextField v-model="form.n" label="Sample sizes" />
    <TextField v-model="form.runs" label="Runs in a cell" />
    <TextField v-model="form.sweepName" label="Constant to sweep" placeholder="None" />
    <template v-if="form.sweepName.trim() !== ''">
      <TextField v-model="form.nullValue" label="Its null value" placeholder="None" />
      <TextField
        v-model="form.sweepValues"
        class="across"
        label="Its values"
        help="A list, or from:to:step."
      />
    </template>
  </div>
  <div class="pair">
    <TextField v-model="form.significance" label="Level" />
    <TextField v-model="form.seed" label="Seed" />
  </div>
  <label v-for="(text, name) in SWITCHES" :key="name" class="row">
    <input v-model="form[name]" type="checkbox" />{{ text }}
  </label>
</template>

<style scoped>
.across {
  grid-column: 1 / -1;
}
</style>
