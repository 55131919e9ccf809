import { InputError, requireNumber } from '@screen/structure';
import { atMostOne, type IrregularityOptions } from './options';
import type { Spectrum } from './spectrum';
import { readMeasure } from './units';

export const KOLMOGOROV_INDEX = 11 / 3;
const MAX_INDEX_1D = 11;
const TWO_MEANINGS =
  'give index1d (what GNSS receivers and WBMOD report) or index2d (that of the screen, one greater)';

/** The spectrum at unit coefficient, in rad/m, in the dimension whose index is given. */
export function readSpectralShape(options: IrregularityOptions, kolmogorov: boolean): Spectrum {
  const bare = ['p', 'p1', 'p2'].find((name) => (options as Record<string, unknown>)[name] !== undefined);
  if (bare) throw new InputError(`${bare} has two meanings on a link: ${TWO_MEANINGS}`, bare);
  const name = atMostOne(options, 'index1d', 'index2d');
  if (kolmogorov && name) {
    throw new InputError(
      `${name} cannot go with Cn², r0 or a scattering measure, which imply Kolmogorov's index: use cp`,
      name,
    );
  }
  if (!kolmogorov && !name) throw new InputError(`the spectral index is missing: ${TWO_MEANINGS}`, 'index1d');
  const dim = name === 'index1d' ? 1 : 2;
  const indices = name ? readIndices(name, [options[name]].flat(), dim) : [KOLMOGOROV_INDEX];
  if ((indices.length === 2) !== (options.breakScale !== undefined)) {
    throw new InputError('two components need both a pair of indices and a breakScale', 'breakScale');
  }
  const [outer, knee, inner] = readWavenumbers(options);
  return { dim, coefficient: 1, slopes: [indices[0], indices[indices.length - 1]], knee, outer, inner };
}

function readIndices(name: string, values: unknown[], dim: number): number[] {
  if (values.length === 1) return [requireNumber(name, values[0], { above: dim, below: dim + 4 })];
  if (values.length !== 2) {
    throw new InputError(`${name} = ${values.join(',')} is not allowed: it must be one index or two`, name);
  }
  return [
    requireNumber(name, values[0], { min: dim - 2, below: dim + 4, because: 'at large scales' }),
    requireNumber(name, values[1], { above: dim, max: MAX_INDEX_1D + dim - 1, because: 'at small scales' }),
  ];
}

function readWavenumbers(options: IrregularityOptions): number[] {
  let larger = {};
  return (['outerScale', 'breakScale', 'innerScale'] as const).map((name) => {
    if (options[name] === undefined) return 0;
    const scale = readMeasure(name, options[name], 'length', { above: 0, ...larger });
    larger = { below: scale, because: `it is smaller than ${name}` };
    return (2 * Math.PI) / scale;
  });
}
