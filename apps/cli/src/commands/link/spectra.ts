import { layeredSpectrumTolerance } from '@screen/link/internal';
import { followOscillation, PLOT_TOLERANCE, type TemporalSpectrum } from '@screen/presentation';
import { type Channel, temporalSpectrum } from '@screen/scintillation';
import { logSpaced } from '../../frame/numbers';
import type { OpenLink } from './open';

/** The wavenumbers of a figure for which no frequencies are given. */
const PLOTTED = logSpaced(0.03, 100, 57);
/** The same behind layers, where a simulation may have to span them. */
const LAYERED = logSpaced(0.2, 20, 41);

const scannedIn = ({ request }: OpenLink, channel: Channel) =>
  request.dim === 1 ? channel.oneDimensional : channel.twoDimensional;

export function solveSpectra(opened: OpenLink, hertz: readonly number[]): TemporalSpectrum[] {
  return opened.link.channels.map((channel) => ({
    channel,
    at: hertz,
    answers: temporalSpectrum(scannedIn(opened, channel), hertz, opened.request.options),
  }));
}

/** The spectra as a figure needs them, from those that are `known` if there are any. */
export function plottedSpectra(opened: OpenLink, known?: readonly TemporalSpectrum[]): TemporalSpectrum[] {
  const { options } = opened.request;
  const tolerance = Math.max(options.tolerance ?? 0, PLOT_TOLERANCE);
  return opened.link.channels.map((channel, i) => {
    const scanned = scannedIn(opened, channel);
    // Without a velocity this is never used: `temporalSpectrum` says what is missing.
    const unit = 1 / (2 * Math.PI * (scanned.fresnelTime ?? 1));
    const layered = layeredSpectrumTolerance(scanned);
    if (layered) {
      // Layers oscillate out of step, so there is no period to follow.
      const at = LAYERED.map((mu) => mu * unit);
      return (
        known?.[i] ?? {
          channel,
          at,
          answers: temporalSpectrum(scanned, at, { ...options, tolerance: opened.request.tol }),
        }
      );
    }
    const solve = (hertz: number[]) => temporalSpectrum(scanned, hertz, { ...options, tolerance });
    return {
      channel,
      ...followOscillation(known?.[i] ?? { at: PLOTTED.map((mu) => mu * unit) }, solve, { ...scanned, unit }),
    };
  });
}
