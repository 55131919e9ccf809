<script setup lang="ts">
import type { Chart } from '../chart';
import DownloadButtons from './DownloadButtons.vue';
import InlinePlot from './InlinePlot.vue';

defineProps<{ chart: Chart; name: string }>();
</script>

<template>
  <figure>
    <div class="plots" :class="{ pairs: chart.figure.columns === 2 }">
      <InlinePlot v-for="panel in chart.figure.panels" :key="panel.title" :figure="{ panels: [panel] }" :height="310" />
    </div>
    <figcaption class="row">
      <DownloadButtons :name="name" :data="chart" :figure="chart.figure" />
      <span v-for="note in chart.notes" :key="note" class="note">{{ note }}</span>
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  --plot-width: 340px;
  margin: 24px 0;
}

.pairs {
  --plot-width: max(340px, 40%);
}
</style>
