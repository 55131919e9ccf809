<script setup lang="ts">
import { computed, inject } from 'vue';
import type { Fault } from '../jobs';
import { inControlNames } from './control-names';
import { FORM, type Form } from './use-form';

const props = defineProps<{ fault?: Fault }>();
const form = inject(FORM) as Form;

const isBesideField = computed(() => {
  const name = props.fault?.parameter;
  return name !== undefined && name === form.fault()?.parameter && form.shown.has(name);
});
</script>

<template>
  <p v-if="fault && !isBesideField" class="problem" role="alert">{{ inControlNames(fault, form.shown) }}</p>
</template>
