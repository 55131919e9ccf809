// The Fresnel time and the eastward drift of each row at a station, from its σφ.
import { type PhaseMeasurement, PhaseTimer, type SolveValues } from '@screen/estimate/internal';
import type { Cell } from '@screen/formats';
import type { RayDrift, ScanVelocity } from '@screen/link/internal';
import { powerLaw } from '@screen/structure';
import { errorColumn } from '../../engine/answers';
import type { PhaseNote } from './phase';

export const DRIFT_COLUMNS = [
  ...['fresnel_time', 'effective_velocity', 'drift_east'].flatMap((name) => [
    name,
    errorColumn(`${name}_error`),
  ]),
  'drift_east_other',
  'phase_note',
];

/** What one row has measured, with the CkL that its S4 gave. */
export interface DriftQuestion extends PhaseMeasurement {
  readonly ckl: { readonly value: number; readonly error: number };
  readonly scan: ScanVelocity | undefined;
}

export type DriftCells = Record<string, Cell> & { phase_note?: PhaseNote };

/** Gives the cells of {@link DRIFT_COLUMNS}. The rays of a single power law share one table. */
export function driftFinder(solve: SolveValues, cutoff = 0.1) {
  let shared: PhaseTimer | undefined;
  return (ray: RayDrift, { ckl, scan, ...measured }: DriftQuestion): DriftCells => {
    if (ckl.value === 0) return { phase_note: 'noise' };
    const { line, stretch } = ray;
    const timer = shared ?? new PhaseTimer(powerLaw(line), solve, { cutoff, once: line.projected });
    if (!line.projected) shared = timer;
    const mismatch = (wavenumber: number) =>
      ray.mismatch(wavenumber, ray.effectiveVelocity(wavenumber / (2 * Math.PI * cutoff * stretch)), scan);
    const U = { value: line.U, error: (line.U * ckl.error) / ckl.value };
    const { fresnelTime, caution } = timer.at(U, measured, mismatch);
    if (!fresnelTime) return { phase_note: caution };

    const [time, share] = [fresnelTime.value / stretch, fresnelTime.error / fresnelTime.value];
    const speed = ray.effectiveVelocity(time);
    const drifts = scan && ray.drifts(speed, speed * share, scan);
    const note = !scan
      ? 'no-scan-velocity'
      : !drifts
        ? 'no-drift'
        : drifts.other > 0
          ? 'two-drifts'
          : undefined;
    return {
      fresnel_time: time,
      fresnel_time_error: time * share,
      effective_velocity: speed,
      effective_velocity_error: speed * share,
      drift_east: drifts?.east,
      drift_east_error: drifts?.error,
      drift_east_other: drifts?.other,
      phase_note: caution ?? note,
    };
  };
}
