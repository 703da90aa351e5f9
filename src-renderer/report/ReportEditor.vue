<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  CONTROL_LABELS,
  pickedRecords,
  picksOf,
  PROSE_LABELS,
  type ReportDraft,
  type ReportFormat,
} from '../../src-shared/report-draft.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import StepPanel from '../common/StepPanel.vue';
import TextField from '../common/TextField.vue';
import { attempt } from '../common/attempt.ts';
import { dayIn } from '../common/typed-text.ts';
import { useQuery } from '../common/use-query.ts';
import ViewHeader from '../project/ViewHeader.vue';
import FindingsEditor from './FindingsEditor.vue';
import FirmCard from './FirmCard.vue';
import ReportNames from './ReportNames.vue';
import { useReport } from './report-store.ts';
import ReportPreview from './ReportPreview.vue';
import ResultPicker from './ResultPicker.vue';
import { useDraft } from './use-draft.ts';

const FORMATS: Record<ReportFormat, string> = { pdf: 'PDF/A', docx: 'Word', json: 'JSON' };

const { start, names } = defineProps<{ start: ReportDraft; names: string[] }>();
const emit = defineEmits<{ open: [name: string] }>();
const settings = useQuery(() => call('settings.get', {}));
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

async function open(name: string): Promise<void> {
  await save();
  if (!failure.value) emit('open', name);
}

async function copyAs(name: string): Promise<void> {
  await save();
  await call('report.saveDraft', { ...draft.value, name });
  emit('open', name);
}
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
        <ReportNames :current="draft.name" :names="names" :copy-as="copyAs" @open="open" />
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
        <FormField v-slot="{ control }" label="Rating">
          <select v-if="settings.value?.firm.ratings.length" v-bind="control" v-model="draft.text.rating">
            <option
              v-for="rating in new Set(['', ...settings.value.firm.ratings, draft.text.rating])"
              :key="rating"
              :value="rating"
            >
              {{ rating || 'Not yet rated' }}
            </option>
          </select>
          <input v-else v-bind="control" v-model="draft.text.rating" maxlength="200" />
        </FormField>
        <TextField
          v-for="(label, name) in PROSE_LABELS"
          :key="name"
          v-model="draft.text[name]"
          :label="label"
          :rows="name === 'conclusion' ? 4 : 1"
        />
      </section>
      <FindingsEditor
        v-show="!previews"
        v-model="draft.text"
        class="prose"
        :picks="picksOf((name) => draft[name])"
      />
      <FirmCard
        v-if="settings.value"
        v-show="!previews"
        :firm="settings.value.firm"
        @saved="settings.retry"
      />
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
        <FormField v-slot="{ control }" label="Detail">
          <select v-bind="control" v-model="draft.detail">
            <option value="standard">Standard</option>
            <option value="full">Full</option>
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
