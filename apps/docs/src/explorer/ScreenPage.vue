<script setup lang="ts">
import type { Series } from '@screen/plot';
import { brief } from '@screen/presentation';
import { PRESETS } from '@screen/scintillation';
import { withBase } from 'vitepress';
import { computed } from 'vue';
import type { Chart } from '../chart';
import type { Fault } from '../jobs';
import { parseTyped } from '../jobs/fields';
import ChoiceField from './ChoiceField.vue';
import CoherenceCards from './CoherenceCards.vue';
import ExampleButtons from './ExampleButtons.vue';
import ExplorerFrame from './ExplorerFrame.vue';
import FoldedFields from './FoldedFields.vue';
import IndexReadout from './IndexReadout.vue';
import LevelField from './LevelField.vue';
import ResultCard from './ResultCard.vue';
import SwitchField from './SwitchField.vue';
import { screenFields } from './screen-fields';
import TextField from './TextField.vue';
import { useForm } from './use-form';
import { useJob } from './use-job';

const DEFAULTS = {
  ...{ dim: '1', components: '1', U: '1', p: '3', p1: '2.5', p2: '3.5', mu0: '1' },
  ...{ muOuter: '', muInner: '', axialRatio: '', projected: '0', tolerance: '', seed: '1', level: '1/2' },
  ...{ direction: '0', aperture: '', sourceSize: '', frequencyRatio: '', medium: 'plasma', coherence: '0' },
};
const CHOICES = {
  dim: { 1: '1', 2: '2' },
  components: { 1: '1', 2: '2' },
  projected: { 0: 'no', 1: 'yes' },
  medium: { plasma: 'plasma', neutral: 'air' },
  tolerance: Object.fromEntries(
    ['', '1e-2', '1e-4', '1e-6', '1e-9'].map((text) => [text, text || 'default']),
  ),
};
const EXAMPLES = {
  Weak: screenFields(PRESETS.weak),
  Intermediate: screenFields(PRESETS.intermediate),
  Strong: screenFields(PRESETS.strong),
  Kolmogorov: screenFields({ dim: 2, U: 10, p: 11 / 3 }),
  Elongated: { dim: '2', U: '2', p: '4', axialRatio: '3', direction: '30' },
};

const fields = useForm(
  DEFAULTS,
  CHOICES,
  (): Fault | undefined => index.fault ?? correlation.fault ?? cross.fault ?? seedFault(),
);
/** A screen that is too strong to simulate is still a valid one: that fault stays in the signal's card. */
function seedFault(): Fault | undefined {
  return signal.fault?.parameter === 'seed' ? signal.fault : undefined;
}

const slope = computed(() => ({
  min: Number(fields.dim) + 0.05,
  max: Number(fields.dim) + 3.95,
  step: 0.05,
}));

/** A slope one greater in two dimensions is the same medium. */
function keepMedium() {
  for (const name of ['p', 'p1', 'p2'] as const) {
    const value = parseTyped(fields[name]);
    if (value !== undefined) fields[name] = brief(value + (fields.dim === '2' ? 1 : -1), 12);
  }
}

const OPTIONAL = ['tolerance', 'seed', 'level', 'frequencyRatio', 'medium', 'coherence'];

/** The fields, less the optional ones that are not named, so that a card is not solved again for those. */
function inputWith(...names: string[]) {
  const isRead = ([name]: [string, string]) => !OPTIONAL.includes(name) || names.includes(name);
  return Object.fromEntries(Object.entries(fields).filter(isRead));
}

/** The curve does not depend on U, so it stays while that slider moves. */
function curveFields() {
  const decade = Math.log10(Math.min(1e30, Math.max(1e-30, parseTyped(fields.U) || 1)));
  const [from, to] = [Math.min(-4, Math.floor(decade)), Math.max(6, Math.ceil(decade))];
  return { ...inputWith('tolerance'), U: '', direction: '', from: String(from), to: String(to) };
}

const hasSecond = computed(() => fields.frequencyRatio.trim() !== '');
const ofBoth = () => (hasSecond.value ? inputWith('frequencyRatio', 'medium') : undefined);

const index = useJob('index', () => inputWith('tolerance'));
const spectrum = useJob('spectrumCurve', () => inputWith());
const curve = useJob('strengthCurve', curveFields);
const correlation = useJob('correlationCurve', () => inputWith('level'));
const signal = useJob('signal', () => inputWith('seed', 'frequencyRatio', 'medium'));
const map = useJob('groundMap', () => (fields.dim === '2' ? inputWith('seed') : undefined));
const cross = useJob('crossCorrelation', ofBoth);
const crossSpectrum = useJob('crossSpectrum', ofBoth);
const coherence = useJob('screenCoherence', () => (fields.coherence === '1' ? inputWith() : undefined));

const markedCurve = computed((): Chart | undefined => {
  if (!curve.result || !index.result || index.fault) return curve.result;
  const { U, value } = index.result;
  const [panel] = curve.result.figure.panels;
  const x = [U, U, panel.x.min as number];
  const mark: Series = { x, y: [0, value, value], color: 'ink', style: 'dashed', guide: true };
  return { ...curve.result, figure: { panels: [{ ...panel, series: [...(panel.series ?? []), mark] }] } };
});

function reseed() {
  fields.seed = String(Math.floor(Math.random() * 1e6));
}
</script>

<template>
  <ExplorerFrame page="A screen">
    <template #form>
      <ExampleButtons :presets="EXAMPLES" />
      <ChoiceField name="dim" label="Screen dimension" :options="CHOICES.dim" @change="keepMedium" />
      <ChoiceField name="components" label="Components" :options="CHOICES.components" />
      <TextField name="U" label="Strength U" :slider="{ min: -3, max: 4, step: 0.05, log: true }" />
      <TextField v-if="fields.components === '1'" name="p" label="Slope p" :slider="slope" />
      <template v-else>
        <TextField name="p1" label="Slope p₁, below" :slider="{ ...slope, min: 0 }" />
        <TextField name="p2" label="Slope p₂, above" :slider="slope" />
        <TextField name="mu0" label="Break μ₀" :slider="{ min: -2, max: 2, step: 0.05, log: true }" />
      </template>
      <template v-if="fields.dim === '2'">
        <TextField name="axialRatio" label="Axial ratio" placeholder="1" />
        <TextField name="direction" label="Direction (°)" placeholder="0" :slider="{ min: 0, max: 180, step: 5 }" />
      </template>
      <FoldedFields title="Aperture, source, second carrier">
        <TextField name="aperture" label="Aperture" placeholder="a point" hint="A diameter, in Fresnel scales" />
        <TextField name="sourceSize" label="Source size" placeholder="a point" hint="At half maximum, on the screen" />
        <TextField name="frequencyRatio" label="Frequency ratio" placeholder="one carrier" hint="L5 over L1 is 0.7468" />
        <ChoiceField v-if="hasSecond" name="medium" label="Medium" :options="CHOICES.medium" />
      </FoldedFields>
      <FoldedFields title="Cut-offs, level, tolerance, seed">
        <TextField name="muOuter" label="Outer cut-off μ" placeholder="none" />
        <TextField name="muInner" label="Inner cut-off μ" placeholder="none" />
        <ChoiceField
          v-if="fields.dim === '1'"
          name="projected"
          label="Projected from a plane"
          :options="CHOICES.projected"
        />
        <LevelField />
        <ChoiceField name="tolerance" label="Tolerance of S₄" :options="CHOICES.tolerance" />
        <TextField name="seed" label="Seed of the signal" placeholder="random" />
      </FoldedFields>
      <p class="note">
        The phase spectrum is P = Uμ<sup>−p</sup>, and lengths are in Fresnel scales: see the
        <a :href="withBase('/manual/conventions.html')">conventions</a>. The page's address holds these settings.
      </p>
    </template>
    <IndexReadout :job="index" />
    <div class="plots">
      <ResultCard v-if="fields.dim === '2'" title="On the ground" name="map" :job="map" :content="map.result" is-map />
      <ResultCard title="Intensity spectrum" name="spectrum" :job="spectrum" :content="spectrum.result" />
      <ResultCard title="S₄ against strength" name="s4" :job="curve" :content="markedCurve" />
      <ResultCard title="Correlation" name="correlation" :job="correlation" :content="correlation.result" />
      <ResultCard title="Simulated signal" name="signal" :job="signal" :content="signal.result">
        <p class="actions"><button type="button" class="button" @click="reseed">Draw another</button></p>
      </ResultCard>
      <template v-if="hasSecond">
        <ResultCard title="Two carriers" name="cross-correlation" :job="cross" :content="cross.result" />
        <ResultCard title="Cross-spectrum" name="cross-spectrum" :job="crossSpectrum" :content="crossSpectrum.result" />
      </template>
    </div>
    <SwitchField name="coherence" label="Show the coherence of the field" />
    <CoherenceCards v-if="fields.coherence === '1'" :job="coherence" />
  </ExplorerFrame>
</template>
