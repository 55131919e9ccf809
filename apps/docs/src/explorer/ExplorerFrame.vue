<script setup lang="ts">
import { tabAddress } from './address';

defineProps<{ page: string }>();
const PAGES = {
  '': 'A screen',
  'link.html': 'Link calculator',
  'sky.html': 'The sky',
  'fit.html': 'Fit a record',
};
</script>

<template>
  <main class="explorer">
    <h1 class="visually-hidden">Explorer: {{ page }}</h1>
    <nav aria-label="Explorer">
      <a
        v-for="(title, path) in PAGES"
        :key="path"
        :href="title === page ? undefined : tabAddress(path)"
        :aria-current="title === page ? 'page' : undefined"
        >{{ title }}</a
      >
    </nav>
    <div class="columns">
      <form @submit.prevent><slot name="form" /></form>
      <div class="results"><slot /></div>
    </div>
  </main>
</template>
