<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  CONTROL_LABELS,
  FINDING_FIELDS,
  pickedRecords,
  PROSE_LABELS,
  type ReportDraft,
  type ReportFormat,
} from '../../src-shared/report-draft.ts';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import StepPanel from '../common/StepPanel.vue';
import TextField from '../common/TextField.vue';
import { attempt } from '../common/attempt.ts';
import { dayIn } from '../common/typed-text.ts';
import ViewHeader from '../project/ViewHeader.vue';
import { useReport } from './report-store.ts';
import ReportPreview from './ReportPreview.vue';
import ResultPicker from './ResultPicker.vue';
import { useDraft } from './use-draft.ts';

const FORMATS: Record<ReportFormat, string> = { pdf: 'PDF/A', docx: 'Word', json: 'JSON' };

const { start } = defineProps<{ start: ReportDraft }>();
const report = useReport();
const { draft, status, failure, leftBehind, pick, reuse, save, settled } = useDraft(start);
const format = ref<ReportFormat>('pdf');

const previews = ref(false);
const date = computed(() => attempt(() => dayIn(report.date)));
const request = computed(() => ({ ...draft.value, date: date.value.value ?? undefined }));

async function exportDraft(): Promise<void> {
  await settled();
  await report.exportReport({ ...request.value, format: format.value });
}

const addFinding = (): number =>
  draft.value.text.findings.push({ finding: '', severity: '', remedy: '', owner: '', due: '' });
</script>

<template>
  <div class="view" @change="save">
    <div class="view-body stack">
      <ViewHeader title="Report" :subtitle="`What you leave empty is printed as not completed. ${status}`"
        ><button type="button" class="button" @click="previews = !previews">
          {{ previews ? 'Back to the text' : 'Preview' }}
        </button></ViewHeader
      >
      <FailureNote :failure="failure" />
      <p v-if="leftBehind" role="status" class="callout tone-none">
        <span
          >Your text stays with the results that it was written about, and comes back when you tick them
          again. <button type="button" class="link" @click="reuse">Use it for these results too</button></span
        >
      </p>
      <ReportPreview v-if="previews" :request="request" />
      <section v-show="!previews" class="card stack">
        <h2>Document control</h2>
        <div class="control columns">
          <TextField
            v-for="(label, name) in CONTROL_LABELS"
            :key="name"
            v-model="draft.text[name]"
            :label="label"
          />
        </div>
      </section>
      <section v-show="!previews" class="prose card stack">
        <h2>Your assessment</h2>
        <TextField
          v-for="(label, name) in PROSE_LABELS"
          :key="name"
          v-model="draft.text[name]"
          :label="label"
          :rows="name === 'conclusion' ? 4 : 1"
        />
      </section>
      <section v-show="!previews" class="prose card stack">
        <div class="row spread">
          <h2>Findings</h2>
          <button type="button" class="button" @click="addFinding">Add a finding</button>
        </div>
        <div
          v-for="(finding, i) in draft.text.findings"
          :key="i"
          role="group"
          :aria-label="`Finding ${i + 1}`"
          class="card stack"
        >
          <TextField v-model="finding.finding" :label="FINDING_FIELDS.finding" :rows="2" />
          <TextField v-model="finding.remedy" :label="FINDING_FIELDS.remedy" :rows="1" />
          <div class="control columns">
            <TextField
              v-for="name in ['severity', 'owner', 'due'] as const"
              :key="name"
              v-model="finding[name]"
              :label="FINDING_FIELDS[name]"
            />
          </div>
          <p>
            <button type="button" class="link" @click="draft.text.findings.splice(i, 1)">
              Remove this finding
            </button>
          </p>
        </div>
      </section>
    </div>
    <StepPanel
      title="Results to include"
      submit-label="Export the report"
      :busy="report.action.busy"
      :disabled="pickedRecords(draft).length === 0 || date.failure !== null"
      :failure="null"
      @submit="exportDraft"
    >
      <ResultPicker
        :model-value="draft.runIds"
        kind="run"
        title="Test runs"
        help="The first that you tick is the model under review. The others stand beside it as rivals."
        @update:model-value="(runIds) => pick({ runIds })"
      />
      <ResultPicker
        :model-value="draft.backtestIds"
        kind="backtest"
        title="Backtests"
        help="They make the outcomes analysis."
        @update:model-value="(backtestIds) => pick({ backtestIds })"
      />
      <ResultPicker
        :model-value="draft.forecastIds"
        kind="forecast"
        title="Forecasts"
        help="Each comes with any hold-out that judges it."
        @update:model-value="(forecastIds) => pick({ forecastIds })"
      />
      <ResultPicker
:model-value="draft.desksIds"
kind="desks"
title="Desks"
help="Each comes with its exceptions and their explanations."
@update:model-value="(desksIds) => pick({ desksIds })"
/>
<div class="pair">
        <FormField v-slot="{ control }" label="Format">
          <select v-bind="control" v-model="format">
            <option v-for="(label, value) in FORMATS" :key="value" :value="value">{{ label }}</option>
          </select>
        </FormField>
        <FormField v-slot="{ control }" label="Paper">
          <select v-bind="control" v-model="draft.paper">
            <option value="a4">A4</option>
            <option value="letter">Letter</option>
          </select>
        </FormField>
      </div>
      <TextField
        v-model="report.date"
        label="Date of the report"
        placeholder="Today"
        help="As YYYY-MM-DD."
        :failure="date.failure"
      />
    </StepPanel>
  </div>
</template>

<style scoped>
.control {
  --column: 170px;
}

.prose :deep(textarea) {
  font: inherit;
}
</style>
