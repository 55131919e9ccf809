import type { Contour, Expansion, PowerLawKernels, TrapezoidSum } from '@screen/solvers-quadrature/internal';
import { binary } from './generated/power-law';
import { lazyModule } from './simd-module';

interface Exports {
  CACHE_BYTES: WebAssembly.Global;
  contourSum(...values: number[]): void;
  ratioSum(...values: number[]): void;
  logGamma(re: number, im: number, count: number): void;
}

const load = lazyModule<Exports>(binary);

const PATHS: Contour['path'][] = ['origin', 'arc', 'outer', 'ripple'];
/** Doubles for one `TrapezoidSum`. */
const SUM = 6;
let cacheLength = 0;
let contours = 0;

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

function header({ from, to, origin, rate, lowest, coefficients }: Expansion): number[] {
  return [from, to, origin, rate.re, rate.im, lowest, coefficients.length / 2];
}

export function simdPowerLawKernels(): PowerLawKernels {
  return {
    contourSum({ path, alpha, curvature, angle, step, series }) {
      const fields = [++contours, PATHS.indexOf(path), alpha, curvature, angle, step].concat(series);
      return ({ strength, frequency, reference, linear, from, to, power, precision, floor }) => {
        const { exports, base, memory, input } = open(fields.length);
        write(memory, input, fields);
        // biome-ignore format: addresses, then the walk
        exports.contourSum(
          base, base + 8 * SUM, base + 8 * input,
          strength, frequency, reference, linear, from, to, power, precision, floor,
        );
        return readSum(memory);
      };
    },

    ratioSum({ alpha, versine, series, offset, decay, low, high, first, step, count }, expansions) {
      const parts = [series];
      for (const expansion of expansions) parts.push(header(expansion), expansion.coefficients);
      const { exports, base, memory, input } = open(parts.reduce((length, part) => length + part.length, 0));
      const end = parts.reduce((at, part) => write(memory, at, part), input);
      // biome-ignore format: addresses, then the row
      exports.ratioSum(
        base, base + 8 * (input + series.length), base + 8 * end, base + 8 * input,
        alpha, versine.re, versine.im, offset.re, offset.im, decay, low, high, first, step, count,
      );
      return readSum(memory);
    },

    logGamma(re, im) {
      const room = re.length + (re.length % 2);
      const { exports, base, memory, input } = open(2 * room);
      write(memory, input, re);
      write(memory, input + room, im);
      exports.logGamma(base + 8 * input, base + 8 * (input + room), re.length);
      for (let k = 0; k < re.length; k++) {
        re[k] = memory[input + k];
        im[k] = memory[input + room + k];
      }
    },
  };
}
