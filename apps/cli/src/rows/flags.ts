import { InputError } from '@screen/core';
import { requireChoice } from '@screen/formats/internal';
import { quantitiesOf, type Registry } from '@screen/registry';
import { parametersOf, requireUseOfLevel } from '../engine/quantities';
import { group, parsedFlag, repeatable } from '../frame/flag';
import { threadFlags } from '../frame/pool';
import { shardFlag } from '../frame/shard';
import { type Extra, inputsOf, type Request } from './job';

export const extraFlags = group('Output', {
  with: repeatable(
    parsedFlag(
      'NAMES',
      "add columns: s4, correlation_length, high_frequency_variance, regime, a plug-in's quantity, or at a lag covariance and correlation",
      (text) => text.split(',').map((extra) => extra.trim().replaceAll('-', '_')),
    ),
  ),
});

export const jobFlags = group('Large jobs', {
  ...threadFlags,
  shard: shardFlag('do only rows I, I + N, I + 2N and so on, for I from 1 to N'),
});

/** What to compute for each row: the spectrum if there are wavenumbers, else S4, and the extras. */
export function askedFor(
  flags: { scan: boolean; level?: unknown },
  extras: Extra[],
  hasWavenumbers: boolean,
): Pick<Request, 'quantity' | 'extras'> {
  if (flags.scan && !hasWavenumbers) throw new InputError('--scan needs wavenumbers, and there is no mu');
  requireUseOfLevel(flags.level, inputsOf(extras), 'add --with correlation_length');
  const quantity = flags.scan ? 'scan-spectrum' : hasWavenumbers ? 'spectrum' : 's4';
  return { quantity, extras: extras.filter(({ column }) => column !== quantity) };
}

/** The columns that `--with` names. A spectrum is none of them: a wavenumber asks for that. */
export function extrasOf(flags: { with: string[][] }, registry: Registry): Extra[] {
  const extras: Extra[] = quantitiesOf(registry)
    .filter(({ name }) => name !== 'spectrum' && name !== 'scan-spectrum')
    .map((quantity) => {
      const { name, abscissa } = quantity;
      return {
        column: name.replaceAll('-', '_'),
        quantity: name,
        abscissa: abscissa?.name,
        parameters: parametersOf(quantity),
      };
    });
  extras.push({ column: 'regime', parameters: [] });
  const columns = extras.map(({ column }) => column);
  const asked = flags.with.flat().map((name) => columns.indexOf(requireChoice('--with', name, columns)));
  return [...new Set(asked)].map((index) => extras[index]);
}
