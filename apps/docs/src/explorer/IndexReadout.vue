<script setup lang="ts">
import { brief, significant } from '@screen/presentation';
import type { Answer } from '@screen/scintillation';
import FaultMessage from './FaultMessage.vue';
import type { Job } from './use-job';

defineProps<{ job: Job<Answer> }>();
</script>

<template>
  <section class="card pinned" aria-label="Scintillation index" :aria-busy="job.isBusy">
    <div class="line" :class="{ stale: job.isStale && !job.fault }">
      <p class="index">
        S₄ = <output aria-label="S4">{{ job.result && !job.fault ? significant(job.result, 7) : '…' }}</output>
      </p>
      <template v-if="job.result && !job.fault">
        <p>± {{ brief(job.result.error, 1) }}</p>
        <p><b>{{ job.result.regime }}</b> scatter</p>
        <p><b>{{ job.result.solver }}</b> solver</p>
        <p v-if="!job.result.converged" class="problem">The tolerance was missed.</p>
        <p class="note reason">{{ job.result.reason }}</p>
      </template>
      <p v-else-if="job.fault" class="note">These settings have no answer: see the message.</p>
    </div>
    <FaultMessage :fault="job.fault" />
  </section>
</template>

<style scoped>
.line {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  gap: 2px 20px;
}

.index {
  font-size: 26px;
  font-weight: 600;
  font-variant-numeric: tabular-nums;
  line-height: 1.3;
}

.reason {
  flex-basis: 100%;
}
</style>
