<script setup lang="ts">
import { computed, ref } from 'vue';
import { eventSummary, formatMoment, type ProjectEvent } from '../../src-shared/audit.ts';
import { isRecordKind } from '../../src-shared/record-kinds.ts';
import { call } from '../bridge/service.ts';
import CopyButton from '../common/CopyButton.vue';
import FailureNote from '../common/FailureNote.vue';
import { useQuery } from '../common/use-query.ts';
import { useProject } from '../project/project-store.ts';

const { event } = defineProps<{ event: ProjectEvent; busy: boolean }>();
defineEmits<{ rerun: [] }>();
const project = useProject();
const open = ref(false);

const record = isRecordKind(event.kind) ? { kind: event.kind, id: Number(event.recordId) } : null;
const result = record?.kind === 'dataset' || record?.kind === 'series' ? null : record;
const command = useQuery(async () => (open.value && result ? call('record.command', result) : ''));
const facts = computed(() => ({
  ...Object.fromEntries(
    (['softwareVersion', 'inputHash', 'resultHash', 'hash'] as const).map((name) => [
      name,
      event[name] ?? 'none',
    ]),
  ),
  ...Object.fromEntries(Object.entries(event.details).map(([name, value]) => [name, JSON.stringify(value)])),
}));
</script>

<template>
  <details @toggle="open = ($event.target as HTMLDetailsElement).open">
    <summary>
      <span class="what">{{ event.id }}. {{ eventSummary(event) }}</span>
      <span class="hint">{{ event.actor }}, {{ formatMoment(event.createdAt) }}</span>
    </summary>
    <div v-if="open" class="inside stack tight">
      <div v-if="record" class="actions row">
        <button type="button" class="link small" @click="project.show(record)">Show it</button>
        <button v-if="result" type="button" class="link small" :disabled="busy" @click="$emit('rerun')">
          Run again
        </button>
        <CopyButton v-if="command.value" :text="() => command.value ?? ''" label="Copy as a command" />
      </div>
      <FailureNote :failure="command.failure" />
      <pre v-if="command.value" class="mono" tabindex="0">{{ command.value }}</pre>
      <dl class="facts mono">
        <template v-for="(value, name) in facts" :key="name">
          <dt>{{ name }}</dt>
          <dd>{{ value }}</dd>
        </template>
      </dl>
    </div>
  </details>
</template>

<style scoped>
summary {
  font-weight: normal;
}

.what {
  margin-right: 10px;
  overflow-wrap: anywhere;
}

.inside {
  padding: 0 0 10px 14px;
}

.actions {
  gap: 16px;
}

pre {
  max-height: 240px;
  margin: 0;
  padding: 8px 10px;
  overflow: auto;
  border-radius: var(--radius);
  background: var(--sunken);
}
</style>
