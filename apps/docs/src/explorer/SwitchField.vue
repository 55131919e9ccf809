<script setup lang="ts">
import { useField } from './use-field';

/** Its field holds 1 or 0. */
const props = defineProps<{ name: string; label: string }>();
const { text, problem } = useField(props);
</script>

<template>
  <div class="switch">
    <label>
      <input v-model="text" type="checkbox" :name="name" true-value="1" false-value="0">
      {{ label }}
    </label>
    <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
  </div>
</template>
