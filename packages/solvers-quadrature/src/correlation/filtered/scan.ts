import type { Estimate } from '@screen/core';
import { integrate } from '@screen/quadrature';
import type { AveragingFilter } from '@screen/structure/internal';
import type { WeakTail } from '../far-ends/weak-tail';
import { type Sample, scaled, wholeOf } from '../sample';
import { HalfLine } from '../scan/across';
import type { SpectrumTable } from '../table';
import { filteredPanels } from './panel';

/** A line is made of about this many parts that matter, which share its error. */
const SHARES = 10;
/** The radians through which the aperture's and the Fresnel oscillation may turn while s is the variable. */
const FIRST_TURN = 8;
const REACH = 1e100;

/**
 * ∫ I A² exp(−σ²s²) ds/2π along the line k û + s û⊥, to within about `maxError`, or `roughly` of itself. Away from
 * s = 0 the variable is μ = √(k² + s²), in which the sidelobes have one frequency.
 */
export function filteredScan(
  table: SpectrumTable,
  above: WeakTail,
  filter: AveragingFilter,
  direction: number,
  k: number,
  maxError: number,
  roughly = 0,
): Estimate {
  const [cos, sin] = [Math.cos(direction), Math.sin(direction)];
  const sides = table.axes.span === 0 || Math.abs(cos * sin) < 1e-15 ? [sin] : [sin, -sin];
  const turn = FIRST_TURN / filter.aperture;
  const first = Math.min(Math.sqrt(FIRST_TURN), Math.sqrt(turn * (2 * k + turn)), 2 / filter.sigma);
  const weight = (s: number) => filter.apertureEnvelope(Math.hypot(k, s)) * filter.ofSource(s);
  const sum = { value: 0, error: 0 };
  for (const side of sides) {
    const line = new HalfLine(table, above, k, cos, side, (Math.PI * maxError) / SHARES, weight);
    const sample = (s: number) => scaled(line.sample(s), filter.ofSource(s) / sides.length);
    const inS = (s: number) => {
      const mu = Math.hypot(k, s);
      return scaled(sample(s), filter.ofAperture(mu) / Math.PI);
    };
    const inMu = (mu: number): Sample => {
      const s = Math.sqrt((mu - k) * (mu + k));
      return scaled(sample(s), mu / s);
    };
    for (let from = 0; ; ) {
      const allowed = (roughly > 0 ? roughly * Math.abs(sum.value) : maxError) / (2 * SHARES);
      const to = Math.min(line.next(from), from < first ? first : 2 * from);
      if (from < first) add(sum, integrateWhole(inS, k, from, to, allowed || Infinity));
      else {
        for (const panel of filteredPanels(
          inMu,
          filter,
          [Math.hypot(k, from), Math.hypot(k, to)],
          [],
          allowed,
        ))
          add(sum, panel.transform(0), panel.misfit + panel.noise);
      }
      const rest = weight(to) && (weight(to) * line.restBeyond(from, to)) / Math.PI;
      if (rest <= allowed || to > REACH) {
        sum.error += rest;
        break;
      }
      from = to;
    }
  }
  return sum;
}

function add(sum: { value: number; error: number }, { value, error }: Estimate, moreError = 0): void {
  sum.value += value;
  sum.error += error + moreError;
}

function integrateWhole(
  sample: (s: number) => Sample,
  k: number,
  from: number,
  to: number,
  absolute: number,
): Estimate {
  let [noise, count] = [0, 0];
  const whole = (s: number) => {
    const found = sample(s);
    noise += found.error;
    count++;
    return wholeOf(found, Math.hypot(k, s));
  };
  const { re, error } = integrate(whole, [from, to], { tolerance: 0, absolute, maxPanels: 30 });
  return { value: re, error: error + ((to - from) * noise) / count };
}
