<script setup lang="ts">
import { watchEffect } from 'vue';
import type { ApiInput } from '../../src-shared/api.ts';
import type { Failure } from '../../src-shared/errors.ts';
import { call } from '../bridge/service.ts';
import AppIcon from '../common/AppIcon.vue';
import { useAction } from '../common/use-action.ts';
import { useProject } from '../project/project-store.ts';

const { request } = defineProps<{ request: ApiInput<'reliability.create'> }>();
const failure = defineModel<Failure | null>('failure', { required: true });
const project = useProject();
const studying = useAction();
watchEffect(() => (failure.value = studying.failure));

const study = (): Promise<void> =>
  studying.run(() => project.add('study', () => call('reliability.create', request)));
</script>

<template>
  <button
    type="button"
    class="button"
    title="Simulates from this fit, to measure each test's size and its power against standard faults"
    :disabled="studying.busy"
    @click="study"
  >
    <AppIcon name="flask" />How reliable is this verdict?
  </button>
</template>
