<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, outcomeLabel, ownPValue } from '../../src-shared/format.ts';
import { column, type TextTable } from '../../src-shared/tables.ts';
import { call } from '../bridge/service.ts';
import DataTable from '../common/DataTable.vue';
import { useQuery } from '../common/use-query.ts';

const NULLS: Record<string, string> = { adf: 'A unit root', kpss: 'Stationary' };

const { seriesId } = defineProps<{ seriesId: number }>();
const results = useQuery(() => call('series.unitRoots', { seriesId }));

const table = computed((): TextTable => ({
  title: 'Unit-root tests',
  caption:
    'Both allow for a constant. For other options, or to keep them in a report, add adf or kpss to a battery.',
  columns: [
    column('Test', 'text'),
    column('Null hypothesis', 'text'),
    column('Lags'),
    column('Statistic'),
    column('p-value'),
    column('At 5%', 'text'),
  ],
  rows: (results.value ?? []).map((result) => [
    result.id.toUpperCase(),
    NULLS[result.id],
    'lags' in result.options ? String(result.options.lags) : '',
    formatNumber(result.statistic, 4),
    ownPValue(result),
    result.reason ?? outcomeLabel(result),
  ]),
}));
</script>

<template>
  <DataTable v-if="results.value" :table="table" />
</template>
