import { InputError } from '@screen/core';
import { carrierName, nakagamiDepth, p531PeakToPeak } from '@screen/link/internal';
import { fadeMargins } from '@screen/scintillation';
import type { LinkField, LinkGroup } from './group';

/** The simulated fades at each availability, beside the rules of thumb. */
export const fadeGroup: LinkGroup = ({ link, carriers, dim, options, availability, samplingRate, seed }) => {
  if (!availability) {
    const unused = Object.entries({ samplingRate, seed }).find(([, value]) => value !== undefined)?.[0];
    if (unused)
      throw new InputError(`${unused} is for the simulation of fades: give an availability`, unused);
    return undefined;
  }
  const percents = [...new Set(availability)];
  const { signal } = options;
  const simulated = fadeMargins(link, percents, {
    dim: dim === 1 ? 1 : undefined,
    seed,
    samplingRate,
    signal,
  });
  const ofS4 = (rule: (s4: number) => number) => carriers.map(({ s4 }) => rule(s4.value));
  const fieldsAt = (percent: number, i: number): LinkField[] => {
    const suffix = String(percent).replace('.', '_');
    const margins = simulated.map(({ margins }) => margins[i]);
    return [
      {
        name: `fade_depth_${suffix}`,
        unit: 'dB',
        label: `Fade depth at ${percent} %`,
        leads: true,
        estimates: margins.map(({ depth }) => depth),
      },
      {
        name: `nakagami_depth_${suffix}`,
        unit: 'dB',
        label: `Nakagami's depth at ${percent} %`,
        cells: ofS4((s4) => nakagamiDepth(s4, percent)),
      },
      {
        name: `fade_duration_${suffix}`,
        unit: 's',
        label: `Mean fade time at ${percent} %`,
        estimates: margins.map(({ duration }) => duration),
      },
    ];
  };
  return {
    fields: [
      ...percents.flatMap(fieldsAt),
      {
        name: 'fade_sampling_rate',
        unit: 'Hz',
        label: 'Fades are sampled at',
        cells: simulated.map((each) => each.samplingRate),
      },
      { name: 'p531_peak_to_peak', unit: 'dB', label: "P.531's peak to peak", cells: ofS4(p531PeakToPeak) },
    ],
    warnings: simulated.flatMap(({ warnings }, i) =>
      warnings.map((warning) => `${carrierName(link.channels[i].frequency)}: ${warning}`),
    ),
  };
};
