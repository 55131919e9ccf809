<script setup lang="ts">
import { brief } from '@screen/presentation';
import { computed } from 'vue';
import { parseTyped } from '../jobs/fields';
import { useField } from './use-field';

const props = defineProps<{
  name: string;
  label: string;
  hint?: string;
  /** What an empty field means. */
  placeholder?: string;
  /** On a `log` slider these are exponents of 10. The box takes any value. */
  slider?: { min: number; max: number; step: number; log?: boolean };
}>();
const { id, text, problem } = useField(props);

const position = computed(() => {
  const value = parseTyped(text.value) ?? Number.NaN;
  const place = props.slider?.log ? Math.log10(value) : value;
  return Number.isFinite(place) ? place : props.slider?.min;
});

function slide({ target }: Event) {
  const place = (target as HTMLInputElement).valueAsNumber;
  text.value = brief(props.slider?.log ? 10 ** place : place, 3);
}
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <input
      :id="id"
      v-model="text"
      type="text"
      :name="name"
      :placeholder="placeholder"
      :aria-invalid="problem !== undefined"
      :aria-describedby="`${id}-message`"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
    >
    <input
      v-if="slider"
      type="range"
      :min="slider.min"
      :max="slider.max"
      :step="slider.step"
      :value="position"
      :aria-label="label"
      :aria-valuetext="text"
      @input="slide"
    >
    <p v-if="problem" :id="`${id}-message`" class="problem" role="alert">{{ problem }}</p>
    <p v-else-if="hint" :id="`${id}-message`" class="note">{{ hint }}</p>
  </div>
</template>
