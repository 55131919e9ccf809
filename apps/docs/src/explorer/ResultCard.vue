<script setup lang="ts">
import { computed, inject } from 'vue';
import type { Chart, Summary } from '../chart';
import DownloadButtons from '../components/DownloadButtons.vue';
import InlinePlot from '../components/InlinePlot.vue';
import { inControlNames } from './control-names';
import FaultMessage from './FaultMessage.vue';
import { FORM, type Form } from './use-form';
import type { Job } from './use-job';

const props = defineProps<{
  title: string;
  /** Of the downloaded files. */
  name: string;
  job: Omit<Job<unknown>, 'result'>;
  content?: Chart | Summary;
  /** A map keeps its proportions, and so sets its own height. */
  isMap?: boolean;
  /** Of any other plot, in pixels. */
  height?: number;
}>();
const form = inject(FORM) as Form;
const chart = computed(() => (props.content && 'figure' in props.content ? props.content : undefined));
const table = computed(() => (props.content && 'head' in props.content ? props.content : undefined));
</script>

<template>
  <section class="card" :aria-label="title" :aria-busy="job.isBusy">
    <header class="row">
      <h2>{{ title }}</h2>
      <span class="note progress" :class="{ busy: job.isBusy }" aria-hidden="true">computing…</span>
      <DownloadButtons :name="name" :data="job.isStale ? undefined : content" :figure="chart?.figure" />
    </header>
    <FaultMessage v-if="!job.isBusy" :fault="job.fault" />
    <div v-if="content" :class="{ stale: job.isStale }">
      <InlinePlot v-if="chart" :figure="chart.figure" :height="isMap ? undefined : (height ?? 290)" />
      <div v-if="table" class="scrolls">
        <table>
          <thead>
            <tr>
              <th v-for="(cell, at) in table.head" :key="at" scope="col">{{ cell }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="[heading, ...cells] in table.body" :key="heading">
              <th scope="row">{{ heading }}</th>
              <td v-for="(cell, at) in cells" :key="at">{{ cell }}</td>
            </tr>
          </tbody>
        </table>
      </div>
      <p v-for="message in content.warnings" :key="message" class="caution" role="status">
        warning: {{ inControlNames({ message }, form.shown) }}
      </p>
      <p v-for="note in content.notes" :key="note" class="note">{{ inControlNames({ message: note }, form.shown) }}</p>
      <slot />
    </div>
    <div v-else-if="!job.fault" class="blank" />
    <p v-else class="note">These settings have no answer.</p>
  </section>
</template>

<style scoped>
header {
  flex-wrap: nowrap;
  margin-bottom: 4px;
}

h2 {
  white-space: nowrap;
}

.progress {
  flex: 1;
  overflow: hidden;
  white-space: nowrap;
  opacity: 0;
}

.busy {
  opacity: 1;
  transition: opacity 0.15s 0.25s;
}

.caution {
  margin: 6px 0;
  padding: 6px 10px;
  border-radius: 6px;
  background: var(--vp-c-warning-soft);
  font-size: 13px;
  line-height: 1.4;
}

.blank {
  height: 290px;
}
</style>
