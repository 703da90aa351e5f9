<script setup lang="ts">
import { verdictLabel } from '../../src-shared/companions.ts';
import { computed } from 'vue';
import { formatPercent, formatPValue } from '../../src-shared/format.ts';
import type { Verdict } from '../../src-shared/results.ts';
import AppIcon from '../common/AppIcon.vue';
import { rejectionTone, TONE_ICONS } from '../common/outcome.ts';

const { verdict, headline = '' } = defineProps<{ verdict: Verdict; headline?: string }>();

/** A headline's first sentence is the verdict, with the size of the fault. */
const sentences = computed(
  () =>
    /^(.*?)\. (.*)$/.exec(headline)?.slice(1) ?? [verdictLabel(verdict.reject), headline || verdict.summary],
);
const tone = computed(() => rejectionTone(verdict.reject));
</script>

<template>
  <section class="verdict" :class="`tone-${tone}`" aria-label="Verdict">
    <AppIcon :name="TONE_ICONS[tone]" :size="32" class="toned" />
    <div class="words">
      <h2 class="toned">{{ sentences[0] }}</h2>
      <p>{{ sentences[1] }}</p>
    </div>
    <dl v-if="verdict.pValue !== null" class="number">
      <dt class="hint">Overall p-value</dt>
      <dd>{{ formatPValue(verdict.pValue) }}</dd>
      <dd class="level hint">judged at the {{ formatPercent(verdict.significance) }} level</dd>
    </dl>
  </section>
</template>

<style scoped>
.verdict {
  display: flex;
  align-items: center;
  gap: 14px;
  padding: 12px 18px 12px 14px;
  border: 1px solid color-mix(in srgb, var(--tone) 30%, transparent);
  border-radius: 8px;
  background: var(--tone-soft);
}

.toned {
  color: var(--tone);
}

.words {
  flex: 1;
  font-size: 14px;
}

h2,
dd {
  font-size: 18px;
  font-weight: 600;
}

dd.level {
  font-size: inherit;
  font-weight: 400;
}
</style>
