<script setup lang="ts">
import { computed } from 'vue';
import { type SeenScreen, screenAddress } from './screen-fields';

const props = defineProps<{ seen: SeenScreen }>();
const address = computed(() => screenAddress(props.seen));
</script>

<template>
  <a v-if="address" class="button" :href="address"><slot /></a>
</template>
