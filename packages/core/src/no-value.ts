import { InputError } from '@screen/structure';

/** The screen is valid, but has no such value: a weak one may have no coherence bandwidth. */
export class NoValueError extends InputError {}
