<script setup lang="ts">
import { withBase } from 'vitepress';
import { computed, onUnmounted, ref, watch } from 'vue';
import sample from '../../../../examples/simulated-record.csv?raw';
import type { Fault } from '../jobs';
import ChoiceField from './ChoiceField.vue';
import { chosenRecord } from './chosen-files';
import ExplorerFrame from './ExplorerFrame.vue';
import FoldedFields from './FoldedFields.vue';
import LevelField from './LevelField.vue';
import ResultCard from './ResultCard.vue';
import ScreenLink from './ScreenLink.vue';
import TextField from './TextField.vue';
import { useForm } from './use-form';
import { useJob } from './use-job';

const SAMPLE = new File([sample], 'simulated-record.csv');
const READING = {
  ...{ column: '', unit: '', timeColumn: '', rate: '', where: '', sheet: '', inputFormat: '' },
  ...{ timeUnit: '', dateOrder: '', decimal: '', encoding: '', satelliteColumn: '', signalColumn: '' },
  ...{ phaseColumn: '', phaseUnit: '', signal: '', from: '', duration: '' },
};
const CHOICES = {
  components: { 1: 'one', 2: 'two', auto: 'the better' },
  unit: { '': 'as headed', power: 'power', amplitude: 'amplitude', db: 'dB', cn0: 'C/N₀', iq: 'I and Q' },
};

const fields = useForm(
  { components: '1', level: '1/2', ...READING },
  CHOICES,
  (): Fault | undefined => job.fault,
);
const file = computed(() => chosenRecord.value ?? SAMPLE);
const job = useJob(
  'fitRecord',
  () => ({ file: file.value, fields: { ...fields } }),
  () => [file.value, { ...fields }],
);
/** A record that failed must not be shown with the plot of the one before. */
const result = computed(() => (job.fault && job.isStale ? undefined : job.result));
const signals = computed(() => result.value?.signals ?? {});
watch(file, () => Object.assign(fields, { signal: '' }), { flush: 'sync' });

function showSample() {
  chosenRecord.value = undefined;
  Object.assign(fields, READING);
}

function choose({ target }: Event) {
  const input = target as HTMLInputElement;
  chosenRecord.value = input.files?.[0] ?? chosenRecord.value;
  // So that the same file can be chosen again once it has been edited.
  input.value = '';
}

// The whole window takes a drop: one that missed the box would leave the page.
const isOver = ref(false);
const listening = new AbortController();
for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  const handle = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    isOver.value = type === 'dragover';
    if (type === 'drop') chosenRecord.value = event.dataTransfer.files[0] ?? chosenRecord.value;
  };
  window.addEventListener(type, handle, { signal: listening.signal });
}
onUnmounted(() => listening.abort());
</script>

<template>
  <ExplorerFrame page="Fit a record">
    <template #form>
      <label class="drop" :class="{ over: isOver }">
        <input type="file" class="visually-hidden" @change="choose">
        <b>Drop a record, or choose one</b>
        <span class="note">A table, a receiver's record, RINEX, MAT, HDF5, Parquet or xlsx. It stays in your browser.</span>
      </label>
      <p v-if="file === SAMPLE" class="note">Showing the sample, a <b>simulated</b> record.</p>
      <p v-else class="note row">
        Showing {{ file.name }}
        <button type="button" class="button" @click="showSample">Back to the sample</button>
      </p>
      <ChoiceField v-if="Object.keys(signals).length > 1" name="signal" label="Signal" :options="signals" />
      <ChoiceField name="components" label="Components" :options="CHOICES.components" />
      <TextField name="from" label="From (s)" placeholder="0" />
      <TextField name="duration" label="Duration (s)" placeholder="all" hint="Or with a unit: 5min" />
      <LevelField />
      <FoldedFields title="How to read the file">
        <TextField name="column" label="Signal column or array" placeholder="as headed" hint="A name, or a number from 1" />
        <ChoiceField name="unit" label="Signal unit" :options="CHOICES.unit" />
        <TextField name="timeColumn" label="Time column" placeholder="as headed" />
        <TextField name="rate" label="Rate (Hz)" placeholder="from the times" />
        <TextField name="where" label="Only rows where" placeholder="all" hint="Such as prn=G05" />
        <TextField name="sheet" label="Sheet" placeholder="the first" />
        <TextField name="inputFormat" label="Format" placeholder="as found" hint="Such as csv, rinex or cf32" />
      </FoldedFields>
      <FoldedFields title="Unusual files">
        <TextField name="timeUnit" label="Time unit" placeholder="as headed" hint="s, ms, us, ns, min, h or day" />
        <TextField name="dateOrder" label="Date order" placeholder="as found" hint="dmy or mdy" />
        <TextField name="decimal" label="Decimal mark" placeholder="as found" hint="point or comma" />
        <TextField name="encoding" label="Encoding" placeholder="as found" />
        <TextField name="satelliteColumn" label="Satellite column" placeholder="as headed" />
        <TextField name="signalColumn" label="Signal name column" placeholder="as headed" />
        <TextField name="phaseColumn" label="Phase column" placeholder="as headed" hint="The fit needs none" />
        <TextField name="phaseUnit" label="Phase unit" placeholder="as headed" hint="cycles, rad or deg" />
      </FoldedFields>
      <p class="note">
        The manual has <a :href="withBase('/manual/fit.html')">the method</a>, with sliding windows and CkL, and
        <a :href="withBase('/manual/files.html')">the files that are read</a>.
      </p>
    </template>
    <div class="plots">
      <ResultCard title="The fitted screen" name="fit" :job="job" :content="result?.summary">
        <p v-if="result?.screen" class="actions"><ScreenLink :seen="{ screen: result.screen }">Explore this screen</ScreenLink></p>
      </ResultCard>
      <ResultCard v-if="!job.fault" title="Spectrum" name="fitted-spectrum" :job="job" :content="result?.spectrum" :height="520" />
    </div>
    <ResultCard
      v-if="result?.record"
      title="The record"
      name="record"
      :job="{ isStale: job.isStale, isBusy: job.isStale }"
      :content="result.record"
    />
  </ExplorerFrame>
</template>

<style scoped>
.drop {
  display: grid;
  gap: 4px;
  padding: 24px 12px;
  border: 2px dashed var(--vp-c-border);
  border-radius: 10px;
  text-align: center;
  cursor: pointer;
}

.drop:is(:hover, :focus-within, .over) {
  border-color: var(--vp-c-brand-1);
  background: var(--vp-c-brand-soft);
}
</style>
