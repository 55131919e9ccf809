<script setup lang="ts">
import { withBase } from 'vitepress';
import { computed } from 'vue';
import type { Fault } from '../jobs';
import { fieldsInUse, isLayered } from '../jobs/link-fields';
import ChoiceField from './ChoiceField.vue';
import CoherenceCards from './CoherenceCards.vue';
import ExampleButtons from './ExampleButtons.vue';
import ExplorerFrame from './ExplorerFrame.vue';
import FoldedFields from './FoldedFields.vue';
import LevelField from './LevelField.vue';
import { CHOICES, DEFAULTS, EXAMPLES } from './link-form';
import ResultCard from './ResultCard.vue';
import ScreenLink from './ScreenLink.vue';
import SwitchField from './SwitchField.vue';
import TextField from './TextField.vue';
import { useForm } from './use-form';
import { useJob } from './use-job';

const fields = useForm(DEFAULTS, CHOICES, (): Fault | undefined => summary.fault);
const uses = computed(() => fieldsInUse(fields));
const eachLayer = computed(() =>
  fields.path === 'heights' || fields.path === 'distances' ? 'One for each layer, with commas' : undefined,
);

/** The curves do not depend on what else is asked for. */
const UNASKED = {
  level: '',
  availability: '',
  cutoff: '',
  averaging: '',
  coherence: '',
  layeredSpectrum: '',
};
const hasSpectra = computed(() => !isLayered(fields) || fields.layeredSpectrum === '1');
const summary = useJob('linkSummary', () => ({ ...fields, layeredSpectrum: '' }));
const spectra = useJob('linkSpectra', () => (hasSpectra.value ? { ...fields, ...UNASKED } : undefined));
const coherence = useJob('linkCoherence', () =>
  fields.coherence === '1' ? { ...fields, ...UNASKED } : undefined,
);
</script>

<template>
  <ExplorerFrame page="Link calculator">
    <template #form>
      <ExampleButtons :presets="EXAMPLES" />
      <TextField name="frequency" label="Carriers" hint="Bands, frequencies or wavelengths: L1, 244MHz, 500nm" />
      <ChoiceField name="path" label="Path" :options="CHOICES.path" class="long" />
      <TextField v-if="uses.height" name="height" label="Screen height" :hint="eachLayer" />
      <TextField v-if="uses.distance" name="distance" label="Screen distance" :hint="eachLayer" />
      <TextField v-if="uses.pathLength" name="pathLength" label="Path length" />
      <ChoiceField v-if="uses.wave" name="wave" label="Wave" :options="CHOICES.wave" />
      <template v-if="fields.path === 'profile'">
        <TextField name="groundCn2" label="Cn² at the ground" placeholder="1.7e-14" />
        <TextField name="rmsWind" label="Rms wind aloft" placeholder="21m/s" />
      </template>
      <ChoiceField v-else name="strength" label="Strength as" :options="CHOICES.strength" />
      <TextField v-if="uses.ckl" name="ckl" label="CkL (SI)" :hint="eachLayer" />
      <TextField v-if="uses.cp" name="cp" label="Cp (SI)" :hint="eachLayer" />
      <TextField v-if="uses.cn2l" name="cn2l" label="Cn²·L" :hint="eachLayer ?? 'The integral of Cn², in m^(1/3)'" />
      <TextField v-if="uses.cn2" name="cn2" label="Cn²" :hint="eachLayer ?? 'In m^(−2/3)'" />
      <TextField v-if="uses.r0" name="r0" label="r₀ at the zenith" :hint="eachLayer" />
      <TextField
        v-if="uses.scatteringMeasure"
        name="scatteringMeasure"
        label="Scattering measure"
        :hint="eachLayer ?? 'In kpc m^(−20/3)'"
      />
      <TextField v-if="uses.reference" name="reference" label="Stated at" hint="A band, frequency or wavelength" />
      <TextField
        v-if="uses.index1d"
        name="index1d"
        label="Spectral index"
        hint="One-dimensional, as a receiver reports it"
      />
      <TextField
        v-if="uses.elevation"
        name="elevation"
        label="Elevation (°)"
        placeholder="90"
        :slider="{ min: 0, max: 90, step: 1 }"
      />
      <TextField v-if="uses.drift" name="drift" label="Drift or wind" placeholder="none" hint="East, or east, north, up" />
      <TextField v-if="uses.axialRatio" name="axialRatio" label="Axial ratio" placeholder="1" />
      <ChoiceField name="dim" label="Screen dimension" :options="CHOICES.dim" />
      <FoldedFields title="Aperture and source">
        <TextField name="aperture" label="Aperture" placeholder="a point" hint="A diameter, such as 20cm" />
        <TextField name="sourceSize" label="Source size" placeholder="a point" hint="At half maximum, such as 2arcsec" />
        <TextField name="sourceDistance" label="Source distance" placeholder="infinite" />
        <TextField v-if="uses.sourceHeight" name="sourceHeight" label="Source height" placeholder="infinite" />
        <SwitchField name="uplink" label="Uplink: the far end receives" />
        <SwitchField name="averaging" label="Compare with a point" />
      </FoldedFields>
      <FoldedFields title="Thickness and motion">
        <TextField v-if="uses.thickness" name="thickness" label="Thickness" placeholder="thin" :hint="eachLayer" />
        <template v-if="uses.wind">
          <TextField
            name="wind"
            label="Wind speeds"
            placeholder="none"
            hint="In place of the drift: one, one for each layer, or bufton"
          />
          <TextField name="windDirection" label="Wind from (°)" placeholder="270" />
        </template>
        <TextField name="scanVelocity" label="Scan velocity" placeholder="0" />
        <TextField name="effectiveVelocity" label="Effective velocity" hint="In place of the drift and the scan" />
      </FoldedFields>
      <FoldedFields title="Azimuth and magnetic field">
        <TextField name="azimuth" label="Azimuth (°)" placeholder="0" />
        <TextField name="dip" label="Dip (°)" placeholder="0" />
        <TextField name="declination" label="Declination (°)" placeholder="0" />
        <TextField name="crossRatio" label="Cross-field ratio" placeholder="1" />
      </FoldedFields>
      <FoldedFields title="Model and scales">
        <ChoiceField name="model" label="Model" :options="CHOICES.model" class="long" />
        <TextField name="breakScale" label="Break scale" placeholder="none" hint="With two indices: 2.2, 3.8" />
        <TextField name="outerScale" label="Outer scale" placeholder="none" />
        <TextField name="innerScale" label="Inner scale" placeholder="none" />
      </FoldedFields>
      <FoldedFields title="Fade margins, σφ and τ₀">
        <TextField
          name="availability"
          label="Availability (%)"
          placeholder="none"
          hint="Such as 99, 99.9. Fades are simulated, for some seconds."
        />
        <TextField name="cutoff" label="Cut-off for σφ" placeholder="0.1Hz" />
        <LevelField />
      </FoldedFields>
      <p class="note">
        One dimension suits irregularities that are long as the ray sees them; two suit any. The manual explains
        <a :href="withBase('/manual/links.html')">links</a> and <a :href="withBase('/manual/layers.html')">layers</a>.
      </p>
    </template>
    <ResultCard title="The link" name="link" :job="summary" :content="summary.result">
      <p class="row actions">
        <ScreenLink v-for="({ name, seen }, at) in summary.result?.screens" :key="at" :seen="seen">
          Explore the screen at {{ name }}
        </ScreenLink>
      </p>
    </ResultCard>
    <SwitchField
      v-if="isLayered(fields)"
      name="layeredSpectrum"
      label="Show the temporal spectrum, which behind layers can take some seconds"
    />
    <ResultCard
      v-if="hasSpectra"
      title="Temporal spectrum"
      name="temporal-spectrum"
      :job="spectra"
      :content="spectra.result"
    />
    <SwitchField name="coherence" label="Show the coherence of the field" />
    <CoherenceCards v-if="fields.coherence === '1'" :job="coherence" />
  </ExplorerFrame>
</template>
