<script setup lang="ts">
import { computed, ref, watch, watchEffect } from 'vue';
import { formatMoment } from '../../src-shared/audit.ts';
import { guessDeskColumns } from '../../src-shared/desks/guess-columns.ts';
import { counted } from '../../src-shared/format.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import NoticeList from '../common/NoticeList.vue';
import PendingView from '../common/PendingView.vue';
import StepPanel from '../common/StepPanel.vue';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import DesksPanel from '../desks/DesksPanel.vue';
import { useProject } from '../project/project-store.ts';
import ViewHeader from '../project/ViewHeader.vue';
import { sourceOf } from './file-source.ts';
import FormatFields from './FormatFields.vue';
import { blankForm, controlAtFault, readOptions, seriesOptions } from './import-form.ts';
import PreviewTable from './PreviewTable.vue';
import RowFilters from './RowFilters.vue';
import SeriesFields from './SeriesFields.vue';

/** A file from outside, or the id of a stored dataset. */
const props = defineProps<{ origin: File | number }>();
const project = useProject();
const form = ref(blankForm());
const creation = useAction();

const dataset = computed(() => project.outline?.datasets.find(({ id }) => id === props.origin));
const title = computed(() =>
  props.origin instanceof File ? props.origin.name : (dataset.value?.fileName ?? ''),
);

const source = (): ReturnType<typeof sourceOf> => sourceOf(props.origin, readOptions(form.value));

const reading = useQuery(async () => call('data.preview', { source: await source() }));
const preview = computed(() => (reading.failure ? null : reading.value));

// A workbook's sheets stay on offer while the one chosen cannot be read.
const sheets = ref<string[]>([]);
watchEffect(() => (sheets.value = reading.failure?.choices ?? preview.value?.sheets ?? sheets.value));

const subtitle = computed(() => {
  const size =
    preview.value &&
    `${counted(preview.value.rowCount, 'row')}, ${counted(preview.value.columns.length, 'column')}`;
  const state = dataset.value
    ? `Imported ${formatMoment(dataset.value.createdAt)}`
    : 'Not yet in the project';
  return size ? `${size} · ${state}` : state;
});

// Choices survive another reading of the file for as long as their columns do.
watch(preview, (table, previous) => {
  if (!table) return;
  const exists = (wanted?: string | null): boolean => table.columns.some(({ name }) => name === wanted);
  const datesDeclined = form.value.dateColumn === null && Boolean(previous?.dateColumn);
  if (!datesDeclined && !exists(form.value.dateColumn)) form.value.dateColumn = table.dateColumn;
  if (exists(form.value.column)) return;
  const others = table.columns.filter(
    ({ name }) => name !== form.value.dateColumn && !table.keys?.some(({ column }) => column === name),
  );
  form.value.column = (others.find(({ kind }) => kind === 'number') ?? others.at(0))?.name ?? '';
});

// Where blocks of columns have dates of their own, the dates follow the column.
watch(
  () => form.value.column,
  (chosen) => {
    const { columns = [], dateColumn } = preview.value ?? {};
    if (form.value.dateColumn !== null && columns.some((one) => one.dateColumn))
      form.value.dateColumn = columns.find(({ name }) => name === chosen)?.dateColumn ?? dateColumn;
  },
);

watch(form, () => (creation.failure = null), { deep: true });

const atFault = computed(() => controlAtFault(creation.failure));
const faults = computed(() => (atFault.value ? { [atFault.value]: creation.failure } : {}));

/** Undefined until the user has chosen. A new file with desks, a P&L and a VaR starts on the desks. */
const chosenDesks = ref<boolean>();
const ofDesks = computed(() => {
  const guess = preview.value && guessDeskColumns(preview.value);
  return chosenDesks.value ?? Boolean(!dataset.value && guess?.by && guess.hypothetical && guess.var99);
});

const create = (): Promise<void> =>
  creation.run(() =>
    project.add('series', async () =>
      call('series.create', {
        source: await source(),
        options: seriesOptions(form.value, preview.value?.rowCount ?? 1),
      }),
    ),
  );
</script>

<template>
  <div class="view">
    <div class="view-body stack">
      <ViewHeader :title="title" :subtitle="subtitle">
        <button v-if="!dataset" type="button" class="button" @click="project.showLatest">Discard</button>
      </ViewHeader>
      <NoticeList v-if="preview" :notices="preview.notes" label="Notes on the file" />
      <PreviewTable
        v-if="preview"
        :preview="preview"
        :column="form.column"
        :date-column="form.dateColumn ?? null"
      />
      <template v-else-if="reading.failure">
        <FailureNote :failure="reading.failure" />
        <div v-if="reading.failure.kind === 'cancelled'">
          <button type="button" class="button" @click="reading.retry">Read it again</button>
        </div>
        <p
          v-else-if="!['no-sheet', 'too-large', 'not-text', 'bad-workbook'].includes(reading.failure.code)"
          class="muted"
        >
          If the file is sound, say how it is written under File format, and it will be read again.
        </p>
      </template>
      <PendingView v-else :failure="null" />
      <p v-if="dataset" class="hint clipped">
        SHA-256 <code>{{ dataset.sha256 }}</code>
      </p>
    </div>
    <DesksPanel v-if="preview && ofDesks" :preview="preview" :source="source">
      <button type="button" class="link" @click="chosenDesks = false">Make a series instead</button>
    </DesksPanel>
    <StepPanel
      v-else
      :title="dataset ? 'Make another series' : 'Make a series'"
      submit-label="Create series"
      :busy="creation.busy"
      :disabled="!preview || reading.pending"
      :failure="atFault ? null : creation.failure"
      @submit="create"
    >
      <template v-if="preview && preview.columns.length > 1" #action>
        <button type="button" class="link" @click="chosenDesks = true">Backtest desks</button>
      </template>
      <FormField v-if="sheets.length > 0" v-slot="{ control }" label="Sheet">
        <select v-bind="control" v-model="form.sheet" :disabled="Boolean(dataset)">
          <option value="">
            {{
              preview && !form.sheet
                ? `${dataset ? '' : 'Detected: '}${preview.read.sheet}`
                : 'Choose a sheet'
            }}
          </option>
          <option v-for="name in sheets" :key="name" :value="name">{{ name }}</option>
        </select>
      </FormField>
      <FormField v-if="preview?.blocks" v-slot="{ control }" label="Table">
        <select v-bind="control" v-model="form.block" :disabled="Boolean(dataset)">
          <option v-for="i in preview.blocks" :key="i" :value="i === 1 ? '' : String(i)">
            Table {{ dataset ? preview.read.block : i }} of {{ preview.blocks }}
          </option>
        </select>
      </FormField>
      <RowFilters v-if="preview" v-model="form.where" :preview="preview" />
      <SeriesFields v-if="preview" v-model="form" :columns="preview.columns" :faults="faults" />
      <FormatFields
        v-model="form"
        :used="preview?.read ?? {}"
        :stored="Boolean(dataset)"
        :is-workbook="sheets.length > 0"
        :date-example="(form.dateColumn === preview?.dateColumn && preview?.dateExample) || ''"
        :unreadable="reading.failure !== null"
        :faults="faults"
      />
    </StepPanel>
  </div>
</template>
