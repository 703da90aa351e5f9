<script setup lang="ts">
import { computed } from 'vue';
import { FINDING_FIELDS, type Picks, type ReportText, undecided } from '../../src-shared/report-draft.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import OutcomeBadge from '../common/OutcomeBadge.vue';
import TextField from '../common/TextField.vue';
import { useQuery } from '../common/use-query.ts';

const text = defineModel<ReportText>({ required: true });
const { picks } = defineProps<{ picks: Picks }>();
/** As text, so that typing elsewhere in the draft asks for nothing. */
const picked = computed(() => JSON.stringify(picks));
const drafted = useQuery(() => call('report.findings', JSON.parse(picked.value) as Picks));
const open = computed(() => undecided(drafted.value ?? [], text.value));

const addFinding = (): number =>
  text.value.findings.push({ finding: '', severity: '', remedy: '', owner: '', due: '' });
</script>

<template>
  <section class="card stack">
    <div class="row spread">
      <h2>Findings</h2>
      <button type="button" class="button" @click="addFinding">Add a finding</button>
    </div>
    <div
      v-for="(finding, i) in text.findings"
      :key="i"
      role="group"
      :aria-label="`Finding ${i + 1}`"
      class="card stack"
    >
      <TextField v-model="finding.finding" :label="FINDING_FIELDS.finding" :rows="2" />
      <TextField v-model="finding.remedy" :label="FINDING_FIELDS.remedy" :rows="1" />
      <div class="columns">
        <TextField
          v-for="name in ['severity', 'owner', 'due'] as const"
          :key="name"
          v-model="finding[name]"
          :label="FINDING_FIELDS[name]"
        />
      </div>
      <p>
        <button type="button" class="link" @click="text.findings.splice(i, 1)">Remove this finding</button>
      </p>
    </div>
    <div
      v-for="one in open"
      :key="one.source"
      role="group"
      aria-label="Draft finding"
      class="card stack tight"
    >
      <p><OutcomeBadge tone="doubt" :label="`Draft · ${one.severity}`" /> {{ one.finding }}</p>
      <p class="hint">{{ one.remedy }}</p>
      <p class="row">
        <button type="button" class="button" @click="text.findings.push({ ...one })">Accept or edit</button>
        <button type="button" class="button" @click="text.dropped.push(one.source)">Drop</button>
      </p>
    </div>
    <p v-if="open.length > 0" class="hint">The report marks these as drafts until you accept or drop them.</p>
    <p v-if="text.dropped.length > 0">
      <button type="button" class="link" @click="text.dropped = []">Bring back the dropped drafts</button>
    </p>
    <FailureNote :failure="drafted.failure" />
  </section>
</template>

<style scoped>
.columns {
  --column: 170px;
}
</style>
