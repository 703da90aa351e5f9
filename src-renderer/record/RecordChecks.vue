<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import { replayTables } from '../../src-shared/audit.ts';
import type { TextTable } from '../../src-shared/tables.ts';
import { call } from '../bridge/service.ts';
import AppIcon from '../common/AppIcon.vue';
import DataTable from '../common/DataTable.vue';
import FailureNote from '../common/FailureNote.vue';
import TextField from '../common/TextField.vue';
import { useAction } from '../common/use-action.ts';

const checking = useAction();
const head = ref('');
const outcome = shallowRef<{ passed: boolean; message: string; tables: TextTable[] } | null>(null);

function check(kind: 'verify' | 'replay'): Promise<void> {
  outcome.value = null;
  return checking.run(async () => {
    const found = await (kind === 'verify'
      ? call('record.verify', { head: head.value.trim() || undefined })
      : call('record.replay', {}));
    outcome.value =
      'intact' in found
        ? { ...found, passed: found.intact, tables: [] }
        : { ...found, passed: found.agrees, tables: replayTables(found) };
  });
}
</script>

<template>
  <section class="card stack tight">
    <h2>Check the record</h2>
    <p class="hint">
      Verify finds the first record that was changed, removed or reordered. Replay computes every result again
      from the stored files. The chain is not signed, so only a head that was kept elsewhere, as in a report,
      shows that it was not rewritten whole.
    </p>
    <div class="checks row">
      <TextField v-model="head" label="Head from a report" placeholder="Optional" />
      <button type="button" class="button" :disabled="checking.busy" @click="check('verify')">Verify</button>
      <button type="button" class="button" :disabled="checking.busy" @click="check('replay')">Replay</button>
    </div>
    <FailureNote :failure="checking.failure" />
    <p v-if="outcome" role="status" class="callout" :class="outcome.passed ? 'tone-good' : 'tone-bad'">
      <AppIcon :name="outcome.passed ? 'tick' : 'cross'" />{{ outcome.message }}
    </p>
  </section>
  <DataTable v-for="(table, i) in outcome?.tables" :key="i" :table="table" />
</template>

<style scoped>
.checks {
  align-items: end;
}

.checks > :first-child {
  flex: 1;
}
</style>
