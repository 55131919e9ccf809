import { MIN_PANELS } from './source';
import { TERMS } from './taylor';
import { MOMENTS, type Wave } from './wave';

/** A term below this share of the r⁴ term is lost in the rounding of the octave. */
const LOST = 2 ** -53;
const PLAIN = MIN_PANELS * TERMS;

const evenPowers = new Map<number, Float64Array>();
const weights = new Float64Array(MOMENTS);
const modelWeights = new Float64Array(MOMENTS);
const model = new Float64Array(PLAIN);

/**
 * The part of D that the wavenumbers below each octave's cut give: a constant, and the terms r⁴ … r²⁴.
 * Far from every break an octave is a multiple of any other but for its first terms, and is made from one.
 */
export class MomentSeries {
  constructor(
    private readonly wave: Wave,
    private readonly moments: Float64Array,
  ) {
    modelWeights.fill(0);
  }

  add(index: number, panels: number, out: Float64Array, at: number): void {
    const { wave, moments } = this;
    for (let j = 2; j < MOMENTS; j++)
      weights[j] = -wave.measure * wave.series[j] * moments[index * MOMENTS + j];
    const powers = evenPowersOn(panels);
    if (panels !== MIN_PANELS) {
      addAllTerms(powers, panels * TERMS, out, at);
    } else if (!addFromModel(powers, out, at)) {
      addAllTerms(powers, PLAIN, model.fill(0), 0);
      modelWeights.set(weights);
      for (let n = 0; n < PLAIN; n++) out[at + n] += model[n];
    }
    for (let i = 0; i < panels; i++) out[at + i * TERMS] += wave.measure * moments[index * MOMENTS];
  }
}

/** Adds a multiple of the last octave that was summed in full, and the r⁴ and r⁶ terms that it lacks; if that is all. */
function addFromModel(powers: Float64Array, out: Float64Array, at: number): boolean {
  const ratio = weights[MOMENTS - 1] / modelWeights[MOMENTS - 1];
  const fourth = weights[2] - ratio * modelWeights[2];
  const sixth = weights[3] - ratio * modelWeights[3];
  let rest = 0;
  for (let j = 4, top = 16; j < MOMENTS; j++, top *= 4)
    rest += top * Math.abs(weights[j] - ratio * modelWeights[j]);
  // What is added may not cancel what the model holds.
  const size = Math.abs(weights[2]);
  if (!(rest <= LOST * size && Math.abs(fourth) + 4 * Math.abs(sixth) <= size)) return false;
  for (let n = 0, k = 0; n < PLAIN; n++, k += MOMENTS)
    out[at + n] += ratio * model[n] + (sixth * powers[k + 3] + fourth * powers[k + 2]);
  return true;
}

/** Adds the weights times the powers `p`. It is among the largest costs of a table, so it is written out. */
function addAllTerms(p: Float64Array, count: number, out: Float64Array, at: number): void {
  const w = weights;
  for (let n = 0, k = 0; n < count; n++, k += MOMENTS) {
    const high = w[12] * p[k + 12] + w[11] * p[k + 11] + w[10] * p[k + 10] + w[9] * p[k + 9];
    const middle = w[8] * p[k + 8] + w[7] * p[k + 7] + w[6] * p[k + 6] + w[5] * p[k + 5];
    out[at + n] += high + middle + (w[4] * p[k + 4] + w[3] * p[k + 3] + w[2] * p[k + 2]);
  }
}

/** The Taylor coefficients of (r/2^k)^2j on each panel, with j innermost. */
function evenPowersOn(panels: number): Float64Array {
  let powers = evenPowers.get(panels);
  if (powers) return powers;
  powers = new Float64Array(panels * TERMS * MOMENTS);
  for (let i = 0; i < panels; i++) {
    const centre = 1 + (i + 0.5) / panels;
    const ratio = 1 / (2 * panels * centre);
    for (let j = 0; j < MOMENTS; j++) {
      for (let n = 0, term = centre ** (2 * j); n < TERMS; term *= ((2 * j - n) * ratio) / ++n) {
        powers[(i * TERMS + n) * MOMENTS + j] = term;
      }
    }
  }
  if (panels <= 16 * MIN_PANELS) evenPowers.set(panels, powers);
  return powers;
}
