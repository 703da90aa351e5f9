<script setup lang="ts">
import { reactive } from 'vue';
import { formatPercent, timeLeft } from '../../src-shared/format.ts';
import type { JobStatus } from '../../src-shared/records.ts';
import { bridge, connectionFault, onConnected } from '../bridge/service.ts';

const running = reactive(new Map<number, JobStatus>());
/** A job can end while the list that shows it running is still on its way. */
const ended = new Set<number>();

function note(job: JobStatus): void {
  if (job.state !== 'running') ended.add(job.id);
  if (ended.has(job.id)) running.delete(job.id);
  else running.set(job.id, job);
}

async function catchUp(): Promise<void> {
  running.clear();
  const reply = await bridge.call('job.list', {});
  if (reply.ok) reply.value.forEach(note);
}

onConnected(() => void catchUp());
bridge.onEvent((event) => {
  if (event.type === 'job') note(event.job);
});
</script>

<template>
  <section v-if="running.size > 0 && !connectionFault" class="jobs" aria-label="Running jobs">
    <div v-for="{ id, label, stage, progress, secondsLeft } in running.values()" :key="id" class="job">
      <strong class="clipped">{{ label }}</strong>
      <progress v-if="progress === null" :aria-label="label" />
      <progress v-else :aria-label="label" :value="progress" />
      <span class="number">{{
        progress === null ? '' : formatPercent(Math.floor(100 * progress) / 100)
      }}</span>
      <span class="muted clipped">{{ stage }}{{ timeLeft(secondsLeft) }}</span>
      <button type="button" class="button" @click="bridge.call('job.cancel', { jobId: id })">Cancel</button>
    </div>
  </section>
</template>

<style scoped>
.jobs {
  flex: none;
  max-height: 30vh;
  overflow-y: auto;
  border-top: 1px solid var(--line);
  background: var(--accent-soft);
}

.job {
  display: grid;
  grid-template-columns: fit-content(30%) minmax(120px, 1fr) 36px minmax(0, 1fr) auto;
  align-items: center;
  gap: 12px;
  padding: 7px 16px;
}

progress {
  width: 100%;
  accent-color: var(--accent);
}
</style>
