<script setup lang="ts">
import { useField } from './use-field';

const props = defineProps<{
  name: string;
  label: string;
  /** From each value to its label. Two are buttons; more are a menu. */
  options: Record<string, string>;
}>();
const { id, text, problem } = useField(props);
</script>

<template>
  <div v-if="Object.keys(options).length === 2" class="field" role="radiogroup" :aria-labelledby="id">
    <span :id="id">{{ label }}</span>
    <div class="segments">
      <label v-for="(caption, value) in options" :key="value">
        <input v-model="text" type="radio" :name="name" :value="value">
        {{ caption }}
      </label>
    </div>
  </div>
  <div v-else class="field">
    <label :for="id">{{ label }}</label>
    <select :id="id" v-model="text" :name="name" :aria-invalid="problem !== undefined">
      <option v-for="(caption, value) in options" :key="value" :value="value">{{ caption }}</option>
    </select>
    <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
  </div>
</template>
