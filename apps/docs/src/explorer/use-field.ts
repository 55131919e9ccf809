import { computed, type InjectionKey, inject, onUnmounted, useId, watch } from 'vue';
import { inControlNames } from './control-names';
import { FORM, type Form } from './use-form';

/** Opens the folded section that a field is in. */
export const UNFOLD: InjectionKey<() => void> = Symbol('unfold');

/** One field of the page's form. */
export function useField(props: { name: string; label: string }) {
  const { name } = props;
  const { fields, defaults, shown, fault } = inject(FORM) as Form;
  watch(
    () => props.label,
    (label) => shown.set(name, label),
    { immediate: true },
  );
  onUnmounted(() => shown.delete(name));
  const text = computed({
    get: () => fields[name],
    set: (typed) => {
      fields[name] = typed;
    },
  });
  const problem = computed(() => {
    const found = fault();
    return found?.parameter === name ? inControlNames(found, shown) : undefined;
  });
  // Neither a setting nor a message may be hidden.
  const unfold = inject(UNFOLD, undefined);
  watch([text, problem], () => (text.value !== defaults[name] || problem.value) && unfold?.(), {
    immediate: true,
  });
  return { id: useId(), text, problem };
}
