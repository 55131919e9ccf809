import type { Contour, Expansion, PowerLawKernels, TrapezoidSum } from '@screen/solvers-quadrature/internal';
import { binary } from './generated/power-law';
import { lazyModule } from './simd-module';

interface Exports {
  CACHE_BYTES: WebAssembly.Global;
  contourSum(...values: number[]): void;
  ratioSum(...values: number[]): void;
  logGamma(values: number, count: number): void;
  mellinSamples(...values: number[]): void;
}

const load = lazyModule<Exports>(binary);

const PATHS: Contour['path'][] = ['origin', 'arc', 'outer', 'fresnel'];
/** Doubles for one `TrapezoidSum`. */
const SUM = 6;
/** Doubles before the coefficients of an `Expansion`. */
const HEADER = 7;
let cacheLength = 0;
let contours = 0;
/** What the input area holds, so that repeated calls do not copy it again. */
let resident: object | undefined;

/** The scratch area: a sum, the cache of contour nodes, and from `input` on `length` doubles more. */
function open(length: number) {
  const module = load();
  cacheLength ||= module.exports.CACHE_BYTES.value / 8;
  const input = SUM + cacheLength;
  return { exports: module.exports, base: module.base, memory: module.scratch(input + length), input };
}

function write(memory: Float64Array, at: number, values: readonly number[]): number {
  for (let k = 0; k < values.length; k++) memory[at + k] = values[k];
  return at + values.length;
}

function read(memory: Float64Array, at: number, values: number[]): number[] {
  for (let k = 0; k < values.length; k++) values[k] = memory[at + k];
  return values;
}

function readSum(memory: Float64Array): TrapezoidSum {
  return {
    re: memory[0],
    im: memory[1],
    imbalance: memory[2],
    magnitude: memory[3],
    truncation: memory[4],
    evaluations: memory[5] | 0,
  };
}

function writeExpansion(memory: Float64Array, at: number, expansion: Expansion): number {
  const { from, to, origin, rate, lowest, coefficients } = expansion;
  const header = [from, to, origin, rate.re, rate.im, lowest, coefficients.length / 2];
  return write(memory, write(memory, at, header), coefficients);
}

export function simdPowerLawKernels(): PowerLawKernels {
  return {
    contourSum({ path, alpha, curvature, plateau, angle, step, series }) {
      const fields = [++contours, PATHS.indexOf(path), alpha, curvature, plateau, angle, step].concat(series);
      return ({ strength, frequency, reference, linear, from, to, power, precision, floor }) => {
        const { exports, base, memory, input } = open(fields.length);
        if (resident !== fields) write(memory, input, fields);
        resident = fields;
        // biome-ignore format: addresses, then the integrand
        exports.contourSum(
          base, base + 8 * SUM, base + 8 * input,
          strength, frequency, reference, linear, from, to, power, precision, floor,
        );
        return readSum(memory);
      };
    },

    ratioSum({ alpha, versine, series, offset, decay, low, high, first, step, count }, expansions) {
      let length = series.length;
      for (const { coefficients } of expansions) length += HEADER + coefficients.length;
      const { exports, base, memory, input } = open(length);
      const start = write(memory, input, series);
      if (resident !== expansions) expansions.reduce((at, next) => writeExpansion(memory, at, next), start);
      resident = expansions;
      // biome-ignore format: addresses, then the row
      exports.ratioSum(
        base, base + 8 * start, base + 8 * (input + length), base + 8 * input,
        alpha, versine.re, versine.im, offset.re, offset.im, decay, low, high, first, step, count,
      );
      return readSum(memory);
    },

    logGamma(values) {
      const { exports, base, memory, input } = open(values.length + 1);
      resident = undefined;
      write(memory, input, values);
      exports.logGamma(base + 8 * input, values.length);
      read(memory, input, values);
    },

    mellinSamples(dim, beta, step, count) {
      const { exports, base, memory, input } = open(4 * count);
      resident = undefined;
      exports.mellinSamples(base + 8 * input, dim, beta, step, count);
      return read(memory, input, new Array<number>(4 * count));
    },
  };
}
