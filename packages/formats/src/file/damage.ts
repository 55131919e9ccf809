import { InputError } from '@screen/core';

/** The file cannot be read past this point. What came before it is sound. */
export class DamageError extends InputError {}
