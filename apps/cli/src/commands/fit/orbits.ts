// Each window's own geometry, from the orbit of its satellite. Import it lazily: it loads the field model.
import { InputError } from '@screen/core';
import type { IntensityRecord, SignalName } from '@screen/formats';
import { linkGeometry } from '@screen/sky';
import type { Context } from '../../frame/command';
import { Pointing } from '../pointing';
import type { FitFlags } from './flags';
import type { Window } from './windows';

export type Orbits = Awaited<ReturnType<typeof openOrbits>>;

export async function openOrbits(context: Context<FitFlags>) {
  const { flags } = context;
  const pointing = await Pointing.open(context, true);
  return {
    report: () => pointing.report(context),
    /** Gives each window the ray at its middle. One that has none is left out. */
    place(
      { satellite, frequency, record }: SignalName & { record: IntensityRecord },
      windows: Iterable<Window>,
    ) {
      const isGiven = Boolean(flags.frequency ?? flags.wavelength);
      if (!isGiven && frequency === undefined)
        throw new InputError('CkL needs the carrier: give --frequency');
      function* placed(): Generator<Window> {
        for (const window of windows) {
          const middle = pointing.utc(record, window.start + window.intensity.length / window.rate / 2);
          const sight = pointing.sightIfAny(satellite, middle);
          if (!sight) continue;
          // Without the drift, the satellite's motion does not give the direction of the scan.
          const scan = !flags.drift && { scanVelocity: undefined };
          yield { ...window, link: { ...linkGeometry(sight), ...scan, ...(!isGiven && { frequency }) } };
        }
      }
      return placed();
    },
  };
}
