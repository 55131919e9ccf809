import { InputError, type ProblemProperties } from '@screen/core';
import { choiceFlag, type FlagValues, group, numberFlag } from '../frame/flag';

/** The properties that are numbers. `sweep` takes ranges of them, and `batch` takes them as columns. */
export const numericPropertyFlags = {
  aperture: numberFlag('X', "the receiver's diameter in Fresnel scales: a disc, or a slit for --dim 1"),
  sourceSize: numberFlag('X', "a Gaussian source's full width at half maximum, in Fresnel scales"),
  frequencyRatio: numberFlag('X', 'give the statistic between this carrier and one at X times its frequency'),
};

export const propertyFlags = group('The receiver and the source', {
  ...numericPropertyFlags,
  medium: choiceFlag(
    ['plasma', 'neutral'],
    'with --frequency-ratio: the phase goes as 1/f (plasma, the default) or as f',
  ),
});

export type PropertyValues = Partial<FlagValues<typeof propertyFlags>>;

/** What the flags add to a problem. A row of a table may say otherwise. */
export function propertiesOf(flags: PropertyValues, row?: PropertyValues): ProblemProperties {
  return {
    aperture: row?.aperture ?? flags.aperture,
    sourceSize: row?.sourceSize ?? flags.sourceSize,
    frequencyRatio: row?.frequencyRatio ?? flags.frequencyRatio,
    medium: row?.medium ?? flags.medium,
  };
}

/** Refuses a `--medium` that would change nothing. */
export function requireUseOfMedium(flags: { medium?: string; frequencyRatio?: unknown }, isColumn = false) {
  if (flags.medium !== undefined && flags.frequencyRatio === undefined && !isColumn) {
    throw new InputError('--medium says how the phase changes between two carriers: add --frequency-ratio');
  }
}
