// The phase of a link as a scintillation receiver reports it. Manual: phase.md.
import type { Answer } from '@screen/core';
import { phaseSpectrum, requireNumber } from '@screen/structure';
import { coarserCut, withCutError } from './layers/cut-error';
import type { Channel, ScannedScreen } from './link';
import { problemOf } from './problem';
import { requireFresnelTime, type Solve } from './statistics';

/** The two-sided spectrum of phase is T f^−p rad²/Hz around 1 Hz. If it is zero there, T and p are absent. */
export interface PhaseIndices {
  /** In radians. Its error is empirical, and grows with S4. */
  readonly sigmaPhi: Answer;
  /** At the receiver, above the Fresnel frequency, as `IndexMeter` fits it. Half of the power has gone to the amplitude. */
  readonly T?: number;
  /** On the screen, as Rino (1979) and WBMOD state it. */
  readonly screenT?: number;
  readonly p?: number;
}

/** In hertz, as receivers have it. */
const DEFAULT_CUTOFF = 0.1;
/** In ln f, for the slope, which is then good to this many digits. */
const [STEP, DIGITS] = [1e-5, 8];

/** `scanned` is either screen of the channel. `cutoff` is that of the high-pass, in hertz. */
export function solvePhaseIndices(
  channel: Channel,
  scanned: ScannedScreen,
  solve: Solve,
  cutoff = DEFAULT_CUTOFF,
): PhaseIndices {
  const hertz = requireNumber('cutoff', cutoff, { min: 1e-6, max: 1e6, because: 'in Hz' });
  const behind = (screens: ScannedScreen) =>
    solve({
      ...problemOf(screens),
      quantity: 'sigma-phi',
      cutoff: 2 * Math.PI * hertz * requireFresnelTime(screens),
    })[0];
  const cut = coarserCut(scanned);
  const sigmaPhi = withCutError(behind(scanned), cut && behind(cut.scanned));
  const spectrum = screenSpectrum(channel.oneDimensional);
  const [below, screenT, above] = [-STEP, 0, STEP].map((log) => spectrum(Math.exp(log)));
  if (above === 0) return { sigmaPhi };
  const p = Number((Math.log(below / above) / (2 * STEP)).toPrecision(DIGITS));
  return { sigmaPhi, T: screenT / 2, screenT, p };
}

/** The temporal spectrum of the phase on the screen, summed over the layers that move. */
function screenSpectrum(line: ScannedScreen): (hertz: number) => number {
  const { screen, layers = [] } = problemOf(line);
  const moving = [{ screen, velocity: undefined }, ...layers]
    .map(({ screen, velocity }) => ({
      screen,
      time: requireFresnelTime(line) / Math.abs(velocity?.[0] ?? 1),
    }))
    .filter(({ time }) => time < Infinity);
  return (hertz) =>
    moving.reduce(
      (sum, { screen, time }) => sum + time * phaseSpectrum(screen, 2 * Math.PI * hertz * time),
      0,
    );
}
