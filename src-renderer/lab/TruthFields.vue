<script setup lang="ts">
import { DEPARTURES } from '../../src-shared/studies/limits.ts';
import FormField from '../common/FormField.vue';
import TextField from '../common/TextField.vue';
import type { TruthForm } from './design-form.ts';

const truth = defineModel<TruthForm>({ required: true });
</script>

<template>
  <div class="stack">
    <div class="pair">
      <FormField v-slot="{ control }" label="Given as">
        <select v-bind="control" v-model="truth.kind">
          <option value="equation">An equation</option>
          <option value="model">A model</option>
        </select>
      </FormField>
      <TextField v-model="truth.label" label="Label" placeholder="Optional" />
    </div>
    <TextField
      v-if="truth.kind === 'equation'"
      v-model="truth.equation"
      label="Equation"
      :rows="2"
      help="y = mu + sqrt(h)·z. Set mu and h from y[k], e[k], z[k], h[k] and x, with ; between them."
    />
    <TextField v-else v-model="truth.model" label="True model" placeholder="const+garch(1,1)" />
    <div class="pair">
      <TextField v-model="truth.params" label="Parameters" placeholder="a=0.5, b=0.1" />
      <TextField
        v-model="truth.law"
        label="Distribution of z"
        :placeholder="truth.kind === 'model' ? 'The model’s' : 'normal'"
      />
    </div>
    <details>
      <summary>More about this process</summary>
      <div class="stack">
        <p class="hint">
          Laws: normal, t(5), ged(1.5), skewt(5,-0.5), laplace, uniform, exponential, chi2(5), beta(1,1.5),
          pareto(2.5), bimodal(3), mix(0.2,normal,t(3)).
        </p>
        <FormField v-if="truth.kind === 'model'" v-slot="{ control }" label="Add a fault">
          <select v-bind="control" v-model="truth.departure">
            <option value="">None</option>
            <option v-for="name in DEPARTURES" :key="name">{{ name }}</option>
          </select>
        </FormField>
        <div class="pair">
          <TextField v-model="truth.regressor" label="Outside series x" placeholder="mu = 0.4*y[1]" />
          <TextField v-model="truth.regressorLaw" label="Its distribution" placeholder="normal" />
        </div>
        <TextField v-model="truth.runs" label="Runs of this process" placeholder="As for the study" />
        <label class="row"
          ><input v-model="truth.isNull" type="checkbox" />The fitted model is right here</label
        >
      </div>
    </details>
  </div>
</template>
