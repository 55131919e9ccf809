<script setup lang="ts">
import { createRowWriter } from '@screen/formats';
import { type Figure, renderSvg } from '@screen/plot';
import type { Data } from '../chart';

/** Without `data` the buttons are disabled. */
const props = defineProps<{ name: string; data?: Data; figure?: Figure }>();

/** Long enough for any browser to have read the file. */
const KEEP_MS = 60_000;

function save(text: string, extension: string, type: string) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement('a'), { href, download: `${props.name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

function saveData({ columns, rows }: Data) {
  const writer = createRowWriter('csv', columns);
  save(writer.write(rows) + writer.end(), 'csv', 'text/csv');
}

function saveFigure(figure: Figure) {
  save(renderSvg(figure), 'svg', 'image/svg+xml');
}
</script>

<template>
  <button
    type="button"
    class="button"
    :disabled="!data"
    :aria-label="`Download ${name} as CSV`"
    @click="data && saveData(data)"
  >
    ↓ CSV
  </button>
  <button
    v-if="figure"
    type="button"
    class="button"
    :disabled="!data"
    :aria-label="`Download ${name} as SVG`"
    @click="saveFigure(figure)"
  >
    ↓ SVG
  </button>
</template>
