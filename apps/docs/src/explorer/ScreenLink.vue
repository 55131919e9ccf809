<script setup lang="ts">
import type { PowerLawOptions } from '@screen/scintillation';
import { screenAddress } from './screen-fields';

defineProps<{ screen: PowerLawOptions }>();
</script>

<template>
  <a v-if="screenAddress(screen)" class="button" :href="screenAddress(screen)"><slot /></a>
</template>
