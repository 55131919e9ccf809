import { type InjectionKey, onUnmounted, provide, reactive, shallowReactive, watch } from 'vue';
import type { Fault } from '../jobs';

export interface Form {
  readonly fields: Record<string, string>;
  /** The labels of the fields now on the page, each of which shows its own fault. */
  readonly shown: Map<string, string>;
  fault(): Fault | undefined;
}

export const FORM: InjectionKey<Form> = Symbol('form');

/** Safari refuses more than 100 changes of address in 30 s. */
const ADDRESS_DELAY_MS = 350;

/** The fields of a page. The address holds those that differ from their defaults. */
export function useForm<Name extends string>(
  defaults: Record<Name, string>,
  choices: Partial<Record<Name, Record<string, string>>>,
  fault: Form['fault'],
): Record<Name, string> {
  const names = Object.keys(defaults) as Name[];
  const query = new URLSearchParams(location.search);
  const fields = reactive<Record<string, string>>({ ...defaults });
  for (const name of names) {
    const text = query.get(name);
    if (text !== null && (!choices[name] || Object.hasOwn(choices[name], text))) fields[name] = text;
  }

  const { pathname } = location;
  let timer: ReturnType<typeof setTimeout>;
  const writeAddress = () => {
    if (location.pathname !== pathname) return;
    const changed = names.filter((name) => fields[name] !== defaults[name]);
    const search = new URLSearchParams(changed.map((name) => [name, fields[name]]));
    history.replaceState(history.state, '', changed.length > 0 ? `?${search}` : pathname);
  };
  watch(fields, () => {
    clearTimeout(timer);
    timer = setTimeout(writeAddress, ADDRESS_DELAY_MS);
  });
  onUnmounted(() => clearTimeout(timer));
  provide(FORM, { fields, shown: shallowReactive(new Map<string, string>()), fault });
  return fields;
}
