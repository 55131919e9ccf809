import type { Indices } from '@screen/estimate';
import type { Cell, OutputColumn, SignalName, Signals } from '@screen/formats';
import { errorColumn } from '../../engine/answers';
import { timeCell } from '../record-flags';

/** The indices of one signal in one window. */
export type Window = SignalName & Indices;

type Field = [column: OutputColumn, cell: (window: Window) => Cell];

/** No index has more digits that matter. */
const DIGITS = 4;

const plain = (name: string, cell: Field[1], digits = DIGITS): Field => [{ name, digits }, cell];

const measured = (name: string, read: (window: Window) => Indices['s4']): Field[] => [
  plain(name, (window) => read(window)?.value),
  [errorColumn(`${name}_error`), (window) => read(window)?.error],
];

/** The columns for a file. `level` is echoed if it was given, so that `invert` takes the time as it is meant. */
export function fieldsFor(signals: Signals, hasAngles: boolean, level: number | undefined): Field[] {
  return [
    plain('satellite', ({ satellite }) => satellite),
    plain('signal', ({ signal }) => signal),
    plain('frequency', ({ frequency }) => frequency, 9),
    ...(signals.week === undefined ? [] : [plain('week', () => signals.week)]),
    plain('start', ({ start }) => timeCell(signals, start), 13),
    ...(hasAngles
      ? (['elevation', 'azimuth'] as const).map((key) => plain(key, (window) => window[key]))
      : []),
    ...measured('s4_total', ({ s4Total }) => s4Total),
    ...measured('s4', ({ s4 }) => s4),
    ...measured('sigma_phi', ({ sigmaPhi }) => sigmaPhi),
    ...measured('decorrelation_time', ({ decorrelationTime }) => decorrelationTime),
    ...(level === undefined ? [] : [plain('decorrelation_level', () => level)]),
    plain('cn0', ({ cn0 }) => cn0),
    ...measured('T', ({ phaseSpectrum }) => phaseSpectrum?.T),
    // Two decimals, as receivers give it: invert tabulates S4(U) for each p that it meets.
    ...measured('p', ({ phaseSpectrum: law }) => law && { ...law.p, value: Number(law.p.value.toFixed(2)) }),
    plain('samples', ({ samples }) => samples.intensity),
    plain('samples_phase', ({ samples }) => samples.phase),
    plain('slips', ({ slips }) => slips),
    plain('notes', ({ cautions }) => cautions.join(' ')),
  ];
}

/** What each word in the column `notes` means, and what to do. */
export const ADVICE: Record<Indices['cautions'][number], string> = {
  'low-rate':
    'under 4 Hz there is no T or p; S4 and sigma_phi miss what is faster than half the rate if the receiver averages ' +
    'its samples, as it does C/N0. Record faster if fades last under a few seconds',
  'noise-unknown':
    'the noise cannot be told from the signal, so it is still in s4: give --cn0 or --cn0-column',
  undersampled: 'intensity decorrelates within a sample, so there is no decorrelation_time: record faster',
  'short-window':
    'a window spans under 30 decorrelation times, so S4 and that time run low: lengthen --window',
  'slips-unresolved':
    'phase is too rough between samples for a cycle slip to show, and sigma_phi may hold slips or the ' +
    "receiver's clock: record faster, or with a steadier clock",
  'phase-broken':
    'phase is not unbroken for two periods of --cutoff, so there is no sigma_phi: raise --cutoff',
};
