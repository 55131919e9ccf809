// The table of D(r) = measure · ∫ P χ^(d−1) [1 − K(χr)] dχ, where K is cos on a line and J₀ on a plane. A piecewise
// power law has its integrals in closed form (piecewise-source.ts); any other P is sampled (sampled-source.ts).
// Manual: method-one-dimension.md.
import type { Shape } from '../screen';
import { findKnots } from './knots';
import { MomentSeries } from './moment-series';
import { piecewiseSource } from './piecewise-source';
import { ASYMPTOTIC_FROM } from './power-tail';
import { sampledSource } from './sampled-source';
import { isResolved, type TableSource } from './source';
import {
  COUNT,
  GAUGE,
  GAUGE_LOW,
  OFFSET,
  powerOfTwo,
  RECORD,
  SCALE,
  StructureTable,
} from './structure-table';
import { TAPER_REACH, TAPER_WIDTH, taperOctave, widthAt } from './taper';
import { TERMS } from './taylor';
import { MOMENTS, WAVES, type Wave } from './wave';

/** The error of a table built from closed forms, and the least that is claimed for any other. */
const ROUNDING = 2e-15;
/** A WeakMap by shape would keep every table of a batch until a full collection, which doubles their cost. */
const KEPT_TABLES = 48;

/** The latest used comes last. */
const tables: { shape: Shape; key: string; table: StructureTable }[] = [];

/** Where P or its slope is discontinuous, ascending, whether the model declares it or not. */
export function breaksOf(shape: Shape): readonly number[] {
  return (shape.plane ?? shape).segments ? shape.breaks : findKnots(shape).breaks;
}

/** The table of D/U, with the ringing of each break inside the polynomials up to μ₀r = `reach` at least. */
export function tabulate(shape: Shape, reach = ASYMPTOTIC_FROM): StructureTable {
  return cached(shape, `${reach}`, () => assemble(shape.plane ?? shape, () => reach));
}

/**
 * The table of a D whose ringing is tapered away around μ₀r = `centre`, which is asked for each break in turn. It
 * belongs to a P whose breaks are rounded off, within about 2π μ₀/centre of each.
 */
export function tabulateTapered(shape: Shape, centre: (mu: number, index: number) => number): StructureTable {
  const breaks = breaksOf(shape);
  if (breaks.length === 0) return tabulate(shape);
  const centres = breaks.map(centre);
  const centreAt = (mu: number) => centres[breaks.indexOf(mu)];
  return cached(shape, `tapered ${centres}`, () =>
    assemble(
      shape.plane ?? shape,
      (mu) => centreAt(mu) + (TAPER_REACH * widthAt(centreAt(mu))) / TAPER_WIDTH,
      centreAt,
    ),
  );
}

function cached(shape: Shape, key: string, build: () => StructureTable): StructureTable {
  const index = tables.findLastIndex((entry) => entry.shape === shape && entry.key === key);
  const entry = index < 0 ? { shape, key, table: build() } : tables.splice(index, 1)[0];
  if (tables.push(entry) > KEPT_TABLES) tables.shift();
  return entry.table;
}

/**
 * In octave k the spectrum is divided at χ = 2^−k. Below, 1 − K is its power series, whose r² term is the
 * gauge; above, the 1 is a constant and K oscillates. No part has a pole, whatever the slopes.
 */
function assemble(shape: Shape, reach: (mu: number) => number, taper?: (mu: number) => number) {
  const wave = WAVES[shape.dim];
  const source = shape.segments
    ? piecewiseSource(wave, shape.segments, reach)
    : sampledSource(wave, shape, reach);
  const { firstOctave, lastOctave, ringings } = source;
  const octaves = lastOctave - firstOctave + 1;
  const panels: number[] = [];
  for (let octave = firstOctave; octave <= lastOctave; octave++) panels.push(source.panels(octave));
  const data = new Float64Array(octaves * RECORD + TERMS * panels.reduce((a, b) => a + b));
  const { moments, gaugeSteps } = cumulativeMoments(shape, wave, source);
  const series = new MomentSeries(wave, moments);

  for (let i = 0, at = octaves * RECORD; i < octaves; at += panels[i++] * TERMS) {
    const start = powerOfTwo(firstOctave + i);
    data[i * RECORD + OFFSET] = at;
    data[i * RECORD + COUNT] = panels[i];
    data[i * RECORD + SCALE] = 1 / start;
    source.addOscillation(firstOctave + i, panels[i], data, at);
    series.add(i, panels[i], data, at);
    for (const ringing of ringings) {
      if (isResolved(ringing, start))
        taperOctave(
          ringing,
          taper ? taper(ringing.mu) : Infinity,
          source.sampled,
          start,
          panels[i],
          data,
          at,
        );
    }
  }
  // Sums grow away from the anchor, so that the gauges of neighbours never differ by a lost digit.
  writeGauges(gaugeSteps, shape.lowSlope < shape.dim + 2 ? octaves - 1 : -firstOctave, data);

  const [kept, tapered] = taper ? [[], ringings] : [ringings, []];
  const table = new StructureTable(shape, data, firstOctave, lastOctave, kept, tapered);
  table.error = ROUNDING;
  for (let i = 1; source.sampled && i < octaves; i++) {
    // Neighbouring octaves have different nodes and tapers, so their disagreement measures both.
    const size = wave.measure * (moments[i * MOMENTS] + moments[i * MOMENTS + 2]);
    if (size > 1e-250)
      table.error = Math.max(table.error, table.discontinuityAt(firstOctave + i, gaugeSteps[i - 1]) / size);
  }
  return table;
}

/** For each octave, the integral of P χ^(d−1) above its cut (j = 0) and the moments below it (j ≥ 2). */
function cumulativeMoments(shape: Shape, wave: Wave, source: TableSource) {
  const { firstOctave, lastOctave } = source;
  const octaves = lastOctave - firstOctave + 1;
  const moments = new Float64Array(octaves * MOMENTS);
  const gaugeSteps = new Float64Array(octaves);
  const weight = (octave: number) => shape.density(powerOfTwo(-octave)) * powerOfTwo(-octave * shape.dim);
  const gaugeFactor = (octave: number) => -wave.measure * wave.series[1] * powerOfTwo(-2 * octave);
  const lowAlpha = shape.lowSlope - shape.dim;

  const own = new Float64Array(MOMENTS);
  const below = own.map((_, j) => (j < 2 ? 0 : weight(lastOctave + 1) / (2 * j - lowAlpha)));
  for (let i = octaves - 1; i >= 0; i--) {
    source.moments(firstOctave + i, own);
    for (let j = 2, shrink = 1 / 16; j < MOMENTS; j++, shrink /= 4) {
      below[j] = own[j] + shrink * below[j];
      moments[i * MOMENTS + j] = below[j];
    }
    if (i + 1 < octaves) moments[(i + 1) * MOMENTS] = own[0];
    gaugeSteps[i] = gaugeFactor(firstOctave + i) * own[1];
  }
  moments[0] = weight(firstOctave) / (shape.highSlope - shape.dim);
  for (let i = 1; i < octaves; i++) moments[i * MOMENTS] += moments[(i - 1) * MOMENTS];
  return { moments, gaugeSteps };
}

/** Running sums of the steps, in double-double (Knuth's two-sum), from zero at the anchor. */
function writeGauges(steps: Float64Array, anchor: number, data: Float64Array): void {
  const add = (from: number, to: number, step: number) => {
    const high = data[from * RECORD + GAUGE];
    const sum = high + step;
    const taken = sum - high;
    data[to * RECORD + GAUGE] = sum;
    data[to * RECORD + GAUGE_LOW] = data[from * RECORD + GAUGE_LOW] + (high - (sum - taken) + (step - taken));
  };
  for (let i = anchor - 1; i >= 0; i--) add(i + 1, i, steps[i]);
  for (let i = anchor + 1; i < steps.length; i++) add(i - 1, i, -steps[i - 1]);
}
