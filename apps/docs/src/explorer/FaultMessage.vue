<script setup lang="ts">
import { inUsersNames } from '@screen/presentation';
import { computed, inject } from 'vue';
import type { Fault } from '../jobs';
import { FORM, type Form } from './use-form';

const props = defineProps<{ fault?: Fault }>();
const form = inject(FORM) as Form;

const isBesideField = computed(() => {
  const name = props.fault?.parameter;
  return name !== undefined && name === form.fault()?.parameter && form.shown.has(name);
});
</script>

<template>
  <p v-if="fault && !isBesideField" class="problem" role="alert">{{ inUsersNames(fault, form.shown) }}</p>
</template>
