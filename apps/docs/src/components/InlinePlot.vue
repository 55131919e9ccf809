<script setup lang="ts">
import { type Figure, renderSvg } from '@screen/plot';
import { computed, onMounted, onUnmounted, ref, useTemplateRef } from 'vue';

const props = defineProps<{ figure: Figure; height?: number }>();

const NARROWEST = 240;
const box = useTemplateRef('box');
/** It is drawn again at each width, not scaled, so that its text stays legible on a phone. */
const width = ref(400);
const svg = computed(() =>
  renderSvg({ ...props.figure, width: width.value, height: props.height }, { theme: 'page' }),
);

let observer: ResizeObserver | undefined;
onMounted(() => {
  observer = new ResizeObserver(([{ contentRect }]) => {
    width.value = Math.max(NARROWEST, Math.floor(contentRect.width));
  });
  observer.observe(box.value as Element);
});
onUnmounted(() => observer?.disconnect());
</script>

<template>
  <div ref="box" class="plot" v-html="svg" />
</template>
