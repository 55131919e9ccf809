<script setup lang="ts">
import { inject, useId } from 'vue';
import { FORM, type Form } from './use-form';

type Preset = Partial<Record<string, string>>;

defineProps<{ presets: Record<string, Preset> }>();
const { fields, defaults } = inject(FORM) as Form;
const id = useId();

function load(preset: Preset) {
  Object.assign(fields, defaults, preset);
}
</script>

<template>
  <div class="row" role="group" :aria-labelledby="id">
    <span :id="id" class="note" style="flex-basis: 100%">Examples</span>
    <button v-for="(preset, name) in presets" :key="name" type="button" class="button" @click="load(preset)">
      {{ name }}
    </button>
  </div>
</template>
