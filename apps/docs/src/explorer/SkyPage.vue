<script setup lang="ts">
import { withBase } from 'vitepress';
import { computed } from 'vue';
import sample from '../../../../examples/made-up-orbits.csv?raw';
import type { Fault } from '../jobs';
import ChoiceField from './ChoiceField.vue';
import { chosenOrbits } from './chosen-files';
import ExampleButtons from './ExampleButtons.vue';
import ExplorerFrame from './ExplorerFrame.vue';
import FoldedFields from './FoldedFields.vue';
import ResultCard from './ResultCard.vue';
import TextField from './TextField.vue';
import { useForm } from './use-form';
import { useJob } from './use-job';

const SAMPLE = new File([sample], 'made-up-orbits.csv');
const DEFAULTS = {
  ...{ latitude: '-7.95', longitude: '-14.36', time: '2025-03-20T22:00', duration: '2h', step: '' },
  ...{
    source: 'orbits',
    satellite: '',
    geostationary: '-23',
    ra: '299.868',
    dec: '40.734',
    minElevation: '10',
  },
  ...{ frequency: 'L1', ckl: '3e34', index1d: '3', axialRatio: '50', crossRatio: '', height: '350km' },
};
const CHOICES = {
  source: { orbits: 'orbits', geostationary: 'geostationary', radec: 'RA, Dec', none: 'whole sky' },
};
const EXAMPLES = {
  'Equatorial GNSS': {},
  'Auroral sky': { latitude: '69.58', longitude: '19.23', source: 'none', axialRatio: '10' },
  'Cygnus A': {
    latitude: '52.91',
    longitude: '6.87',
    source: 'radec',
    duration: '18h',
    frequency: '150MHz',
    ckl: '1e31',
    axialRatio: '10',
  },
};

const fields = useForm(DEFAULTS, CHOICES, (): Fault | undefined => job.fault);
const file = computed(() => chosenOrbits.value ?? SAMPLE);
const job = useJob(
  'skyCharts',
  () => ({ file: file.value, fields: { ...fields } }),
  () => [file.value, { ...fields }],
);
const inTime = computed(() => (job.fault ? undefined : job.result?.inTime));

function choose({ target }: Event) {
  chosenOrbits.value = (target as HTMLInputElement).files?.[0];
}
</script>

<template>
  <ExplorerFrame page="The sky">
    <template #form>
      <ExampleButtons :presets="EXAMPLES" />
      <TextField name="latitude" label="Latitude (°N)" />
      <TextField name="longitude" label="Longitude (°E)" />
      <TextField name="time" label="Time (UTC)" class="long" />
      <TextField v-if="fields.source !== 'none'" name="duration" label="Duration" placeholder="0" />
      <ChoiceField name="source" label="Source" :options="CHOICES.source" />
      <template v-if="fields.source === 'orbits'">
        <label class="note">
          <template v-if="file === SAMPLE">These orbits are <b>made up</b>.</template>
          <template v-else>Showing {{ file.name }}.</template>
          Choose a RINEX navigation, SP3, Yuma, TLE or OMM file. It stays in your browser.
          <input type="file" @change="choose">
        </label>
        <TextField name="satellite" label="Satellites" placeholder="all" />
      </template>
      <TextField v-if="fields.source === 'geostationary'" name="geostationary" label="Its longitude (°E)" />
      <TextField v-if="fields.source === 'radec'" name="ra" label="Right ascension (°)" />
      <TextField v-if="fields.source === 'radec'" name="dec" label="Declination (°)" />
      <TextField name="frequency" label="Carrier" />
      <TextField name="ckl" label="CkL (SI)" />
      <TextField name="index1d" label="Spectral index" hint="One-dimensional, as a receiver reports it" />
      <TextField name="axialRatio" label="Axial ratio" placeholder="1" />
      <FoldedFields title="More">
        <TextField name="crossRatio" label="Cross-field ratio" placeholder="1" />
        <TextField name="height" label="Screen height" />
        <TextField name="minElevation" label="Lowest elevation (°)" placeholder="0" />
        <TextField name="step" label="Step" placeholder="60s" />
      </FoldedFields>
      <p class="note"><a :href="withBase('/manual/sky.html')">The manual</a> says where orbit files are published.</p>
    </template>
    <div class="plots">
      <ResultCard title="The sky" name="sky" :job="job" :content="job.result?.map" is-map />
      <ResultCard v-if="inTime" title="S₄ in time" name="sky-in-time" :job="job" :content="inTime" />
    </div>
  </ExplorerFrame>
</template>

<style scoped>
input[type='file'] {
  width: 100%;
}
</style>
