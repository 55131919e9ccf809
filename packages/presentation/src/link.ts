import type { Answer } from '@screen/core';
import type { Cell } from '@screen/formats';
import type { Channel, Link } from '@screen/link';
import { carrierName } from '@screen/link/internal';
import type { Figure } from '@screen/plot';
import { type Curve, curveSeries, oscillationSeries, spectrumFloor } from './curves';
import { TEMPORAL_SPECTRUM_AXES } from './labels';

/** What is known of one carrier. */
export interface LinkResult {
  link: Link;
  channel: Channel;
  /** Of the screen that was solved. */
  dim: number;
  s4: Answer;
  time: Answer | undefined;
}

/** What describes one screen is, for layers, that of the screen with their r0 and Rytov variance. */
function ofOneScreen(read: (thin: Pick<LinkResult, 'link' | 'channel'>) => Cell) {
  return ({ link, channel }: LinkResult) => {
    const { equivalent } = link;
    return read(
      equivalent
        ? { link: equivalent, channel: equivalent.channels[link.channels.indexOf(channel)] }
        : { link, channel },
    );
  };
}

export const LINK_FIELDS: [name: string, unit: string, read: (result: LinkResult) => Cell][] = [
  ['frequency', 'Hz', ({ channel }) => channel.frequency],
  ['wavelength', 'm', ({ channel }) => channel.wavelength],
  ['screen_distance', 'm', ofOneScreen(({ link }) => link.screenDistance)],
  ['zenith_angle', 'deg', ofOneScreen(({ link }) => link.zenithAngle)],
  ['fresnel_scale', 'm', ofOneScreen(({ channel }) => channel.fresnelScale)],
  ['G', '', ofOneScreen(({ link }) => link.enhancement)],
  ['projected_axial_ratio', '', ofOneScreen(({ link }) => link.projectedAxialRatio)],
  ['effective_velocity', 'm/s', ofOneScreen(({ link }) => link.effectiveVelocity)],
  ['fresnel_time', 's', ofOneScreen(({ channel }) => channel.oneDimensional.fresnelTime)],
  ['U_2d', '', ofOneScreen(({ channel }) => channel.twoDimensional.screen.U)],
  ['U_1d', '', ofOneScreen(({ channel }) => channel.oneDimensional.screen.U)],
  ['mu0', '', ofOneScreen(({ channel }) => channel.oneDimensional.screen.mu0)],
  ['mu_outer', '', ofOneScreen(({ channel }) => channel.oneDimensional.screen.muOuter)],
  ['mu_inner', '', ofOneScreen(({ channel }) => channel.oneDimensional.screen.muInner)],
  ['dim', '', ({ dim }) => dim],
  ['regime', '', ({ s4 }) => s4.regime],
  ['s4', '', ({ s4 }) => s4.value],
  ['s4_error', '', ({ s4 }) => s4.error],
  ['decorrelation_time', 's', ({ time }) => time?.value],
  ['decorrelation_time_error', 's', ({ time }) => time?.error],
  ['converged', '', ({ s4, time }) => s4.converged && (time?.converged ?? true)],
  ['solver', '', ({ s4 }) => s4.solver],
];

/** The temporal spectrum of one carrier, `at` frequencies in hertz. */
export interface TemporalSpectrum extends Curve {
  readonly channel: Channel;
  /** What else tells it from the others in a figure. */
  readonly settings?: readonly string[];
}

export function temporalSpectrumFigure(spectra: readonly TemporalSpectrum[]): Figure {
  const lines = spectra.map((curve) => ({
    ...curveSeries(curve),
    label: [carrierName(curve.channel.frequency), ...(curve.settings ?? [])].join(', '),
  }));
  const labelled = spectra.findIndex(({ oscillation }) => oscillation);
  const series = [...lines, ...spectra.flatMap((curve, i) => oscillationSeries(curve, i, i === labelled))];
  const { x, y } = TEMPORAL_SPECTRUM_AXES;
  return { panels: [{ x, y: { ...y, min: spectrumFloor(series) }, series }] };
}
