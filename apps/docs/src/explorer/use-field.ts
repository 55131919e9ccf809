import { inUsersNames } from '@screen/presentation';
import { computed, inject, onUnmounted, useId } from 'vue';
import { FORM, type Form } from './use-form';

/** One field of the page's form. */
export function useField({ name, label }: { name: string; label: string }) {
  const { fields, shown, fault } = inject(FORM) as Form;
  shown.set(name, label);
  onUnmounted(() => shown.delete(name));
  return {
    id: useId(),
    text: computed({
      get: () => fields[name],
      set: (text) => {
        fields[name] = text;
      },
    }),
    problem: computed(() => {
      const found = fault();
      return found?.parameter === name ? inUsersNames(found, shown) : undefined;
    }),
  };
}
