<script setup lang="ts">
import { inject, useId } from 'vue';
import { FORM, type Form } from './use-form';

const props = defineProps<{
  defaults: Record<string, string>;
  presets: Record<string, Record<string, string>>;
}>();
const { fields } = inject(FORM) as Form;
const id = useId();

function load(preset: Record<string, string>) {
  Object.assign(fields, props.defaults, preset);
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
