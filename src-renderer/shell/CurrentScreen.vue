<script setup lang="ts">
import { computed, h, type VNode } from 'vue';
import BacktestView from '../backtest/BacktestView.vue';
import CompareView from '../compare/CompareView.vue';
import FitView from '../fit/FitView.vue';
import DesksView from '../desks/DesksView.vue';
import ForecastView from '../forecast/ForecastView.vue';
import ImportView from '../import/ImportView.vue';
import LabView from '../lab/LabView.vue';
import StudyView from '../lab/StudyView.vue';
import { useProject, type Screen } from '../project/project-store.ts';
import WelcomeView from '../project/WelcomeView.vue';
import RecordView from '../record/RecordView.vue';
import ReportView from '../report/ReportView.vue';
import RunView from '../run/RunView.vue';
import SelectionView from '../selection/SelectionView.vue';
import SeriesView from '../series/SeriesView.vue';

/** Screens are kept for a while, so that a look elsewhere does not lose a half-filled form. */
const SCREENS_KEPT = 12;

/** Each kind of screen must have a case, or this does not compile. */
function viewOf(screen: Screen): VNode {
  switch (screen.kind) {
    case 'welcome':
      return h(WelcomeView);
    case 'record':
      return h(RecordView);
    case 'report':
      return h(ReportView);
    case 'lab':
      return h(LabView, { startFrom: screen.startFrom });
    case 'compare':
      return h(CompareView, { startFrom: screen.startFrom });
    case 'file':
      return h(ImportView, { origin: screen.file });
    case 'dataset':
      return h(ImportView, { origin: screen.id });
    case 'series':
      return h(SeriesView, { id: screen.id, startFrom: screen.startFrom });
    case 'fit':
      return h(FitView, { id: screen.id, startFrom: screen.startFrom });
    case 'run':
      return h(RunView, { id: screen.id, startFrom: screen.startFrom });
    case 'selection':
      return h(SelectionView, { id: screen.id });
    case 'study':
      return h(StudyView, { id: screen.id });
    case 'desks':
      return h(DesksView, { id: screen.id });
    case 'forecast':
      return h(ForecastView, { id: screen.id });
    case 'backtest':
      return h(BacktestView, { id: screen.id });
  }
}

const project = useProject();
const view = computed(() => viewOf(project.screen));
</script>

<template>
  <KeepAlive :key="project.outline?.path" :max="SCREENS_KEPT">
    <component :is="view.type" v-bind="view.props" :key="JSON.stringify(project.screen)" />
  </KeepAlive>
</template>
