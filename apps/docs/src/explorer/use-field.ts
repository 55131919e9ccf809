import { computed, inject, onUnmounted, useId } from 'vue';
import { FORM, type Form } from './use-form';

/** One field of the page's form. */
export function useField(name: string) {
  const { fields, shown, fault } = inject(FORM) as Form;
  shown.add(name);
  onUnmounted(() => shown.delete(name));
  return {
    id: useId(),
    text: computed({
      get: () => fields[name],
      set: (text) => {
        fields[name] = text;
      },
    }),
    problem: computed(() => (fault()?.parameter === name ? fault()?.message : undefined)),
  };
}
