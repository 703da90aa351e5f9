<script setup lang="ts">
defineProps<{ stats: Record<string, string> }>();
</script>

<template>
  <dl class="card strip">
    <div v-for="(value, label) in stats" :key="label">
      <dt class="hint">{{ label }}</dt>
      <dd>{{ value }}</dd>
    </div>
  </dl>
</template>

<style scoped>
.strip {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 16px;
}

.strip > div {
  flex: auto;
}

dd {
  font-size: 15px;
  font-weight: 600;
}
</style>
