import { add, exp } from '@screen/numerics/internal';
import { complexLogGamma } from '@screen/special-functions';

export function logGamma(values: number[]): void {
  for (let k = 0; k < values.length; k++) values[k] = complexLogGamma(values[k], 0).re;
}

export function mellinSamples(dim: number, beta: number, step: number, count: number): number[] {
  const samples = new Array<number>(4 * count);
  const weight = step / (2 * Math.PI);
  for (let k = 0; k < count; k++) {
    const y = (k + 0.5) * step;
    const { re, im } = exp(add(complexLogGamma(0, y), complexLogGamma(dim, -beta * y)));
    const above = 2 * (count + k);
    const below = 2 * (count - 1 - k);
    samples[above] = samples[below] = weight * re;
    samples[above + 1] = weight * im;
    samples[below + 1] = -weight * im;
  }
  return samples;
}
