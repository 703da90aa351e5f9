<script setup lang="ts">
import { computed } from 'vue';
import BacktestView from '../backtest/BacktestView.vue';
import CompareView from '../compare/CompareView.vue';
import FitView from '../fit/FitView.vue';
import ImportView from '../import/ImportView.vue';
import LabView from '../lab/LabView.vue';
import StudyView from '../lab/StudyView.vue';
import { useProject } from '../project/project-store.ts';
import WelcomeView from '../project/WelcomeView.vue';
import RecordView from '../record/RecordView.vue';
import ReportView from '../report/ReportView.vue';
import RunView from '../run/RunView.vue';
import SelectionView from '../selection/SelectionView.vue';
import SeriesView from '../series/SeriesView.vue';

/** Screens are kept for a while, so that a look elsewhere does not lose a half-filled form. */
const SCREENS_KEPT = 12;

const project = useProject();
const screen = computed(() => project.screen);
const key = computed(() => JSON.stringify(screen.value));
</script>

<template>
  <KeepAlive :key="project.outline?.path" :max="SCREENS_KEPT">
    <WelcomeView v-if="screen.kind === 'welcome'" />
    <ImportView v-else-if="screen.kind === 'file'" :key="`file${key}`" :origin="screen.file" />
    <ImportView v-else-if="screen.kind === 'dataset'" :key="`dataset${key}`" :origin="screen.id" />
    <SeriesView
      v-else-if="screen.kind === 'series'"
      :id="screen.id"
      :key="`series${key}`"
      :start-from="screen.startFrom"
    />
    <FitView
      v-else-if="screen.kind === 'fit'"
      :id="screen.id"
      :key="`fit${key}`"
      :start-from="screen.startFrom"
    />
    <SelectionView v-else-if="screen.kind === 'selection'" :id="screen.id" :key="`selection${key}`" />
    <LabView v-else-if="screen.kind === 'lab'" :key="`lab${key}`" :start-from="screen.startFrom" />
    <StudyView v-else-if="screen.kind === 'study'" :id="screen.id" :key="`study${key}`" />
    <BacktestView v-else-if="screen.kind === 'backtest'" :id="screen.id" :key="`backtest${key}`" />
    <CompareView
      v-else-if="screen.kind === 'compare'"
      :key="`compare${key}`"
      :start-from="screen.startFrom"
    />
    <RecordView v-else-if="screen.kind === 'record'" />
    <ReportView v-else-if="screen.kind === 'report'" />
    <RunView
      v-else-if="screen.kind === 'run'"
      :id="screen.id"
      :key="`run${key}`"
      :start-from="screen.startFrom"
    />
  </KeepAlive>
</template>
