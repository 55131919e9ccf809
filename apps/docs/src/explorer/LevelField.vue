<script setup lang="ts">
import TextField from './TextField.vue';
</script>

<template>
  <TextField name="level" label="Correlation level" placeholder="1/2" hint="GNSS simulators quote τ₀ at 1/e" />
</template>
