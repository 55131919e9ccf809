import { type InjectionKey, provide, reactive, shallowReactive } from 'vue';
import type { Fault } from '../jobs';
import { useAddress } from './address';

export interface Form {
  readonly fields: Record<string, string>;
  readonly defaults: Readonly<Record<string, string>>;
  /** The labels of the fields now on the page, each of which shows its own fault. */
  readonly shown: Map<string, string>;
  fault(): Fault | undefined;
}

export const FORM: InjectionKey<Form> = Symbol('form');

/**
 * The fields of a page. The address holds those that differ from their defaults, so a saved address keeps its meaning
 * only while no name or default changes.
 */
export function useForm<Name extends string>(
  defaults: Record<Name, string>,
  choices: Partial<Record<Name, Record<string, string>>>,
  fault: Form['fault'],
): Record<Name, string> {
  const names = Object.keys(defaults) as Name[];
  const fields = reactive<Record<string, string>>({ ...defaults });
  useAddress(
    (query) => {
      for (const name of names) {
        const text = query.get(name);
        const isAllowed = text !== null && (!choices[name] || Object.hasOwn(choices[name], text));
        fields[name] = isAllowed ? text : defaults[name];
      }
    },
    () =>
      new URLSearchParams(
        names.filter((name) => fields[name] !== defaults[name]).map((name) => [name, fields[name]]),
      ),
  );
  provide(FORM, { fields, defaults, shown: shallowReactive(new Map<string, string>()), fault });
  return fields;
}
