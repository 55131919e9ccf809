<script setup lang="ts">
import { withBase } from 'vitepress';
import type { Fault } from '../jobs';
import ChoiceField from './ChoiceField.vue';
import ExampleButtons from './ExampleButtons.vue';
import ExplorerFrame from './ExplorerFrame.vue';
import LevelField from './LevelField.vue';
import ResultCard from './ResultCard.vue';
import ScreenLink from './ScreenLink.vue';
import TextField from './TextField.vue';
import { useForm } from './use-form';
import { useJob } from './use-job';

const DEFAULTS = {
  ...{ frequency: 'L1, L2, L5', dim: '1', height: '350km', elevation: '45', azimuth: '', sourceDistance: '' },
  ...{
    strength: 'ckl',
    ckl: '1.63e35',
    cp: '1e-3',
    cn2l: '1e-13',
    r0: '15cm',
    reference: '',
    index1d: '3.26',
  },
  ...{ dip: '', declination: '', axialRatio: '50', crossRatio: '', drift: '100m/s', scanVelocity: '' },
  ...{ breakScale: '', outerScale: '', innerScale: '', level: '1/2' },
};
const CHOICES = {
  dim: { 1: '1', 2: '2' },
  strength: { ckl: 'CkL (plasma)', cp: 'Cp (plasma)', cn2l: 'Cn²·L (air)', r0: 'r₀ (air)' },
};
const EXAMPLES = {
  GNSS: {},
  'VHF and UHF': { frequency: '137MHz, 244MHz, 400MHz', ckl: '2e33', index1d: '2.5' },
  Starlight: {
    ...{ frequency: '500nm, 1550nm', dim: '2', height: '10km', elevation: '60', strength: 'cn2l' },
    ...{ axialRatio: '', drift: '20m/s' },
  },
};

const fields = useForm(DEFAULTS, CHOICES, (): Fault | undefined => summary.fault);
const summary = useJob('linkSummary', () => ({ ...fields }));
const spectra = useJob('linkSpectra', () => ({ ...fields, level: '' }));
</script>

<template>
  <ExplorerFrame page="Link calculator">
    <template #form>
      <ExampleButtons :defaults="DEFAULTS" :presets="EXAMPLES" />
      <TextField name="frequency" label="Carriers" hint="Bands, frequencies or wavelengths: L1, 244MHz, 500nm" />
      <ChoiceField name="strength" label="Strength as" :options="CHOICES.strength" />
      <TextField v-if="fields.strength === 'ckl'" name="ckl" label="CkL (SI)" />
      <TextField v-if="fields.strength === 'cp'" name="cp" label="Cp (SI)" />
      <TextField v-if="fields.strength === 'cn2l'" name="cn2l" label="Cn²·L" hint="The integral of Cn², in m^(1/3)" />
      <TextField v-if="fields.strength === 'r0'" name="r0" label="r₀ at the zenith" />
      <TextField
        v-if="fields.strength === 'r0' || fields.strength === 'cp'"
        name="reference"
        label="Stated at"
        hint="A band, frequency or wavelength"
      />
      <TextField
        v-if="fields.strength === 'ckl' || fields.strength === 'cp'"
        name="index1d"
        label="Spectral index"
        hint="One-dimensional, as a receiver reports it"
      />
      <TextField name="height" label="Screen height" />
      <TextField name="elevation" label="Elevation (°)" placeholder="90" :slider="{ min: 0, max: 90, step: 1 }" />
      <TextField name="drift" label="Drift or wind" placeholder="none" hint="East, or east, north, up" />
      <TextField name="axialRatio" label="Axial ratio" placeholder="1" />
      <ChoiceField name="dim" label="Screen dimension" :options="CHOICES.dim" />
      <LevelField />
      <details>
        <summary>Geometry and magnetic field</summary>
        <div class="fields">
          <TextField name="azimuth" label="Azimuth (°)" placeholder="0" />
          <TextField name="sourceDistance" label="Source distance" placeholder="infinite" />
          <TextField name="scanVelocity" label="Scan velocity" placeholder="0" />
          <TextField name="dip" label="Dip (°)" placeholder="0" />
          <TextField name="declination" label="Declination (°)" placeholder="0" />
          <TextField name="crossRatio" label="Cross-field ratio" placeholder="1" />
        </div>
      </details>
      <details>
        <summary>Scales</summary>
        <div class="fields">
          <TextField name="breakScale" label="Break scale" placeholder="none" hint="With two indices: 2.2, 3.8" />
          <TextField name="outerScale" label="Outer scale" placeholder="none" />
          <TextField name="innerScale" label="Inner scale" placeholder="none" />
        </div>
      </details>
      <p class="note">
        One dimension suits irregularities that are long as the ray sees them; two suit any.
        <a :href="withBase('/manual/links.html')">The manual</a> explains each quantity.
      </p>
    </template>
    <ResultCard title="The link" name="link" :job="summary" :content="summary.result">
      <p class="row actions">
        <ScreenLink v-for="{ name, screen }, at in summary.result?.screens" :key="at" :screen="screen">
          Explore the screen at {{ name }}
        </ScreenLink>
      </p>
    </ResultCard>
    <ResultCard title="Temporal spectrum" name="temporal-spectrum" :job="spectra" :content="spectra.result" />
  </ExplorerFrame>
</template>
