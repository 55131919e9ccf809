<script setup lang="ts">
import type { Coherence } from '../jobs/coherence';
import ResultCard from './ResultCard.vue';
import type { Job } from './use-job';

defineProps<{ job: Job<Coherence> }>();
</script>

<template>
  <ResultCard title="The field" name="field" :job="job" :content="job.result?.scales" />
  <div v-if="job.result && !job.fault" class="plots">
    <ResultCard
      v-for="{ title, name, chart } in job.result.curves"
      :key="name"
      :title="title"
      :name="name"
      :job="job"
      :content="chart"
    />
  </div>
</template>
