// The user's files outlive their pages, so that Back and a change of tab find them again. They are kept in memory only.
import { shallowRef } from 'vue';

export const chosenRecord = shallowRef<File>();
export const chosenOrbits = shallowRef<File>();
