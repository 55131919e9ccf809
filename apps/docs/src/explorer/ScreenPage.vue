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
import ExampleButtons from './ExampleButtons.vue';
import ExplorerFrame from './ExplorerFrame.vue';
import IndexReadout from './IndexReadout.vue';
import LevelField from './LevelField.vue';
import ResultCard from './ResultCard.vue';
import { screenFields } from './screen-fields';
import TextField from './TextField.vue';
import { useForm } from './use-form';
import { useJob } from './use-job';

const DEFAULTS = {
  ...{ dim: '1', components: '1', U: '1', p: '3', p1: '2.5', p2: '3.5', mu0: '1' },
  ...{ muOuter: '', muInner: '', axialRatio: '', projected: '0', tolerance: '1e-6', seed: '1', level: '1/2' },
};
const CHOICES = {
  dim: { 1: '1', 2: '2' },
  components: { 1: '1', 2: '2' },
  projected: { 0: 'no', 1: 'yes' },
  tolerance: Object.fromEntries(['1e-2', '1e-4', '1e-6', '1e-9'].map((text) => [text, text])),
};
const EXAMPLES = {
  Weak: screenFields(PRESETS.weak),
  Intermediate: screenFields(PRESETS.intermediate),
  Strong: screenFields(PRESETS.strong),
  Kolmogorov: screenFields({ dim: 2, U: 10, p: 11 / 3 }),
};

const fields = useForm(
  DEFAULTS,
  CHOICES,
  (): Fault | undefined => index.fault ?? correlation.fault ?? signal.fault,
);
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

/** The curve does not depend on U, so it stays while that slider moves. */
function curveFields() {
  const decade = Math.log10(Math.min(1e30, Math.max(1e-30, parseTyped(fields.U) || 1)));
  const [from, to] = [Math.min(-4, Math.floor(decade)), Math.max(6, Math.ceil(decade))];
  return { ...fields, U: '', seed: '', level: '', from: String(from), to: String(to) };
}

const index = useJob('index', () => ({ ...fields, seed: '', level: '' }));
const spectrum = useJob('spectrumCurve', () => ({ ...fields, tolerance: '', seed: '', level: '' }));
const curve = useJob('strengthCurve', curveFields);
const correlation = useJob('correlationCurve', () => ({ ...fields, tolerance: '', seed: '' }));
const signal = useJob('signal', () => ({ ...fields, tolerance: '', level: '' }));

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
      <ExampleButtons :defaults="DEFAULTS" :presets="EXAMPLES" />
      <ChoiceField name="dim" label="Screen dimension" :options="CHOICES.dim" @change="keepMedium" />
      <ChoiceField name="components" label="Components" :options="CHOICES.components" />
      <TextField name="U" label="Strength U" :slider="{ min: -3, max: 4, step: 0.05, log: true }" />
      <TextField v-if="fields.components === '1'" name="p" label="Slope p" :slider="slope" />
      <template v-else>
        <TextField name="p1" label="Slope p₁, below" :slider="{ ...slope, min: 0 }" />
        <TextField name="p2" label="Slope p₂, above" :slider="slope" />
        <TextField name="mu0" label="Break μ₀" :slider="{ min: -2, max: 2, step: 0.05, log: true }" />
      </template>
      <LevelField />
      <details>
        <summary>Cut-offs, anisotropy, tolerance</summary>
        <div class="fields">
          <TextField name="muOuter" label="Outer cut-off μ" placeholder="none" />
          <TextField name="muInner" label="Inner cut-off μ" placeholder="none" />
          <TextField v-if="fields.dim === '2'" name="axialRatio" label="Axial ratio" placeholder="1" />
          <ChoiceField v-else name="projected" label="Projected from a plane" :options="CHOICES.projected" />
          <ChoiceField name="tolerance" label="Tolerance of S₄" :options="CHOICES.tolerance" />
          <TextField name="seed" label="Seed of the signal" placeholder="random" />
        </div>
      </details>
      <p class="note">
        The phase spectrum is P = Uμ<sup>−p</sup>, and lengths are in Fresnel scales: see the
        <a :href="withBase('/manual/conventions.html')">conventions</a>. The page's address holds these settings.
      </p>
    </template>
    <IndexReadout :job="index" />
    <div class="plots">
      <ResultCard title="Intensity spectrum" name="spectrum" :job="spectrum" :content="spectrum.result" />
      <ResultCard title="S₄ against strength" name="s4" :job="curve" :content="markedCurve" />
      <ResultCard title="Correlation" name="correlation" :job="correlation" :content="correlation.result" />
      <ResultCard title="Simulated signal" name="signal" :job="signal" :content="signal.result">
        <p class="actions"><button type="button" class="button" @click="reseed">Draw another</button></p>
      </ResultCard>
    </div>
  </ExplorerFrame>
</template>
