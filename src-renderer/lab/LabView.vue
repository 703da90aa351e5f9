<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import { simulatedCsv } from '../../src-shared/exports.ts';
import { formatNumber } from '../../src-shared/format.ts';
import { checkedDesign, parseDesign, type Design } from '../../src-shared/studies/design.ts';
import { call } from '../bridge/service.ts';
import FigureGrid from '../charts/FigureGrid.vue';
import { chooseFile } from '../common/choose-file.ts';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import NoticeList from '../common/NoticeList.vue';
import StatStrip from '../common/StatStrip.vue';
import StepPanel from '../common/StepPanel.vue';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import { useProject } from '../project/project-store.ts';
import ViewHeader from '../project/ViewHeader.vue';
import { useReport } from '../report/report-store.ts';
import { designForm, designOf, FIRST_DESIGN, type DesignForm } from './design-form.ts';
import DesignFields from './DesignFields.vue';

const PAUSE_IN_TYPING = 300;

const { startFrom } = defineProps<{ startFrom: number | undefined }>();
const project = useProject();
const report = useReport();
const [loading, running] = [useAction(), useAction()];
const bundled = useQuery(() => call('study.designs', {}));
const chosenName = ref('');
const origin = shallowRef(FIRST_DESIGN);
const form = ref(designForm(FIRST_DESIGN));
const typed = shallowRef(JSON.stringify(form.value));

let pause: number | undefined;
watch(
  () => JSON.stringify(form.value),
  (text) => {
    running.failure = null;
    window.clearTimeout(pause);
    pause = window.setTimeout(() => (typed.value = text), PAUSE_IN_TYPING);
  },
);

const preview = useQuery(async () => {
  const design = designOf(JSON.parse(typed.value) as DesignForm, origin.value);
  return { design, ...(await call('study.preview', { design })) };
});

const load = (read: () => Promise<Design> | Design, name = ''): Promise<void> =>
  loading.run(async () => {
    origin.value = await read();
    form.value = designForm(origin.value);
    typed.value = JSON.stringify(form.value);
    chosenName.value = name;
  });

function loadBundled({ target }: Event): void {
  const name = (target as HTMLSelectElement).value;
  void load(() => bundled.value?.find((one) => one.name === name)?.design ?? FIRST_DESIGN, name);
}

function loadFile(): void {
  chooseFile((file) => void load(async () => parseDesign(await file.text())));
}

/** No form is offered until the study's design has come, since it would replace what was typed. */
const isFetching = ref(startFrom !== undefined);
if (startFrom !== undefined)
  void load(async () => (await call('study.get', { studyId: startFrom })).result.design).then(
    () => (isFetching.value = false),
  );

const saveSeries = (): Promise<void> =>
  report.exported(async () => {
    const {
      truths: [truth],
      n,
      seed,
      sweep,
    } = checkedDesign(designOf(form.value, origin.value));
    const params = { ...truth.params, ...(sweep && { [sweep.name]: sweep.values[sweep.values.length - 1] }) };
    const series = await call('truth.simulate', { truth: { ...truth, params }, n: n[0], seed });
    return { fileName: 'simulated.csv', bytes: new TextEncoder().encode([...simulatedCsv(series)].join('')) };
  });

const run = (): Promise<void> =>
  running.run(() =>
    project.add('study', () => call('study.create', { design: designOf(form.value, origin.value) })),
  );
</script>

<template>
  <div class="view">
    <div class="view-body stack">
      <ViewHeader
        title="Size and power lab"
        subtitle="Simulate a true process, fit a model to each series, and count how often each test rejects."
      >
        <button type="button" class="button" :disabled="loading.busy" @click="loadFile">
          Load a design file
        </button>
        <button
          type="button"
          class="button"
          :disabled="report.action.busy || !preview.value || preview.failure !== null"
          title="One series from the first true process, at the first sample size and the last value swept"
          @click="saveSeries"
        >
          Save a simulated series
        </button>
      </ViewHeader>
      <FormField
        v-slot="{ control }"
        class="card"
        label="Start from a paper's experiment"
        :failure="loading.failure"
      >
        <select v-bind="control" :value="chosenName" :disabled="isFetching" @change="loadBundled">
          <option value="">Your own design</option>
          <option v-for="{ name, design } in bundled.value" :key="name" :value="name">
            {{ design.title }}
          </option>
        </select>
      </FormField>
      <FailureNote v-if="preview.failure" :failure="preview.failure" />
      <template v-else-if="preview.value">
        <StatStrip
          :stats="{
            Cells: formatNumber(preview.value.cells),
            'Runs in all': preview.value.runs.toLocaleString('en-GB'),
            Tests: formatNumber(preview.value.tests.length),
          }"
        />
        <p v-if="preview.value.design.published" class="card">
          The result is set beside {{ preview.value.design.published.source }}.
          {{ preview.value.design.notes }}
        </p>
        <NoticeList :notices="preview.value.warnings" label="Warnings about the design" />
        <FigureGrid :figures="preview.value.figures" :dates="null" />
      </template>
    </div>
    <StepPanel
      title="Design"
      submit-label="Run the study"
      :busy="running.busy"
      :disabled="isFetching"
      :failure="running.failure"
      @submit="run"
    >
      <DesignFields v-if="!isFetching" v-model="form" />
    </StepPanel>
  </div>
</template>
