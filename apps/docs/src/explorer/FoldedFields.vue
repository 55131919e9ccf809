<script setup lang="ts">
import { provide, ref } from 'vue';
import { UNFOLD } from './use-field';

defineProps<{ title: string }>();
const isOpen = ref(false);
provide(UNFOLD, () => {
  isOpen.value = true;
});

function follow({ target }: Event) {
  isOpen.value = (target as HTMLDetailsElement).open;
}
</script>

<template>
  <details :open="isOpen" @toggle="follow">
    <summary>{{ title }}</summary>
    <div class="fields"><slot /></div>
  </details>
</template>
