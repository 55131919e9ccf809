import { carrierName } from '@screen/link/internal';
import type { Figure } from '@screen/plot';
import { curveSeries } from '@screen/presentation';
import type { Answer, Channel } from '@screen/scintillation';
import { errorColumn } from '../../engine/answers';
import { type Output, writeRows } from '../../frame/output';

/** The temporal spectrum of one carrier. */
export interface TemporalSpectrum {
  channel: Channel;
  hertz: number[];
  answers: Answer[];
}

export function writeSpectra(context: Output, spectra: TemporalSpectrum[]): Promise<void> {
  const rows = spectra.flatMap(({ channel, hertz, answers }) =>
    answers.map(({ value, error }, i) => [channel.frequency, hertz[i], value, error]),
  );
  return writeRows(context, ['frequency', 'fluctuation_frequency', 'spectrum', errorColumn()], rows);
}

export function spectrumFigure(spectra: TemporalSpectrum[]): Figure {
  const series = spectra.map(({ channel, hertz, answers }) => ({
    ...curveSeries({ at: hertz, answers }),
    label: carrierName(channel.frequency),
  }));
  const x = { label: 'Frequency', unit: 'Hz', scale: 'log' } as const;
  const y = { label: 'Two-sided intensity spectrum', unit: '1/Hz', scale: 'log' } as const;
  return { panels: [{ x, y, series }] };
}
