// How far a periodic grid moves S4² behind a stack. Each term is the size of a known fault, as in ensemble/grid.ts,
// taken layer by layer. The bare factors are empirical: `npm run validate -- fft stack-grids` checks their sum.
import type { Grid, GridBias, Sizing } from '../ensemble/grid';
import { varianceDensity } from '../scales';
import type { Receiver } from './receiver';
import { fresnelFilter, type Scaling, type Stack } from './stack';

/** In Fresnel scales: the length across which tilts are taken before there is a grid. */
const NOMINAL_LENGTH = 100;

/** Those of all the layers are kept, in 128 MB. */
const MOST_AMPLITUDES = 2 ** 25;

/** One grid for all the carriers. Each kind of bias may have the share `goal` of S4². */
export function stackSizing(
  stack: Stack,
  receiver: Receiver,
  carriers: readonly Scaling[],
  goal: number,
): Sizing {
  const variances = carriers.map((carrier) => roughVariance(stack, receiver, carrier));
  const variance = variances.reduce((product, each) => product * each ** (1 / carriers.length), 1);
  const biases = carriers.map((carrier) => gridBias(stack, receiver, carrier));
  return {
    dim: stack.frame.dim,
    variance,
    goal,
    mostPoints: MOST_AMPLITUDES / stack.layers.length,
    longestStep: Math.sqrt(stack.distance * Math.min(...carriers.map(({ distance }) => distance))),
    bias(grid) {
      const each = biases.map((bias) => bias(grid));
      const worst = (kind: keyof GridBias) =>
        variance && variance * Math.max(...each.map((bias, i) => bias[kind] / variances[i]));
      return { coarse: worst('coarse'), short: worst('short') };
    },
  };
}

/** Roughly S4²: that of weak scatter, or beyond it the sum of a refractive and a diffractive part. */
export function roughVariance(stack: Stack, receiver: Receiver, carrier: Scaling): number {
  const length = NOMINAL_LENGTH * Math.sqrt(stack.distance * carrier.distance);
  const { discs, bandwidth } = rays(stack, carrier, length);
  let [point, weak, refractive] = [0, 0, 0];
  stack.layers.forEach(({ scales, distance }, j) => {
    const fresnel = (k: number) => carrier.phase ** 2 * fresnelFilter(k, distance * carrier.distance);
    const filtered = (k: number) => fresnel(k) * receiver.envelope(k, distance);
    point += scales.total(fresnel);
    weak += scales.total(filtered);
    refractive += scales.total((k) => filtered(k) * Math.exp(-((k * discs[j]) ** 2)));
  });
  return Math.min(1, weak, refractive + Math.min(1, point) * receiver.envelope(bandwidth));
}

/**
 * For each layer: the rms tilt of the rays that leave it, and its scattering disc, which is how far the
 * rays that meet at the receiver are apart where they cross it. `bandwidth` is about 1/s0.
 */
export function rays({ layers, scales }: Stack, { phase, distance }: Scaling, length: number) {
  const bandwidth = scales.bandwidth(1 / phase ** 2, length);
  const own = layers.map((layer) => (phase * layer.scales.tiltBelow(3 * bandwidth, length)) ** 2);
  const sum = (term: (i: number) => number) => own.reduce((total, tilt, i) => total + tilt * term(i), 0);
  return {
    bandwidth,
    tilts: layers.map((_, j) => Math.sqrt(sum((i) => Number(i <= j)))),
    discs: layers.map((_, j) => distance * Math.sqrt(sum((i) => layers[Math.max(i, j)].distance ** 2))),
  };
}

function gridBias(stack: Stack, receiver: Receiver, carrier: Scaling): (grid: Grid) => GridBias {
  const { layers, frame } = stack;
  const gain = carrier.phase ** 2;
  const distances = layers.map(({ distance }) => distance * carrier.distance);
  // The weak S4² that arises over the rest of the way from each layer: all that a fault there can spoil.
  const atStake = distances.map((rest) =>
    layers.reduce(
      (sum, { scales }, i) =>
        sum + gain * scales.total((k) => fresnelFilter(k, Math.min(rest, distances[i]))),
      0,
    ),
  );
  const passed = roughVariance(stack, receiver, carrier) / Math.min(1, atStake[0]) || 0;
  // Roughly ⟨I²⟩. What a layer near the receiver adds to S4² is multiplied by it.
  const meanSquare = 1 + 1.5 * Math.min(1, atStake[0]);
  const ceiling = 8 / Math.min(4, 4 + frame.dim - frame.lowSlope);

  return ({ size, step }) => {
    const length = size * step;
    const nyquist = Math.PI / step;
    const spacing = (2 * Math.PI) / length;
    const { tilts, discs } = rays(stack, carrier, length);
    // An aperture or a source would remove more of what is finer than the grid than it does of its aliases.
    const aliasesPassed = (distance: number) =>
      receiver.envelope(0.8 * nyquist, distance) - receiver.envelope(1.6 * nyquist, distance);
    const speckleBeyond =
      Math.min(1, atStake[0]) * Math.exp(-((nyquist / (2 * tilts[tilts.length - 1])) ** 2));
    let pastFilter = speckleBeyond * aliasesPassed(stack.distance);
    let [foldedRays, folded, unresolved, nextOrder, curvature, wrappedRays] = [0, 0, 0, 0, 0, 0];
    layers.forEach(({ scales, distance }, j) => {
      const z = distances[j];
      const density = (k: number) => (gain * varianceDensity(scales.frame, k)) / Math.sqrt(z);
      const fresnel = (k: number) => gain * fresnelFilter(k, z);
      // It is large if the grid resolves this layer's Fresnel scale.
      const resolution = ((nyquist * nyquist * z) / 4) ** 2;
      // Too coarse: steep rays are folded, aliases fall into the Fresnel zone, and finer scales are lost.
      const beyond = 2 * Math.exp(-0.5 * (nyquist / tilts[j]) ** 2);
      foldedRays = Math.max(foldedRays, beyond * Math.min(1, 4 * atStake[j]));
      folded += (2.5 * density(2 * nyquist) * resolution) / (1 + resolution);
      unresolved += scales.total((k) => fresnel(k) / (1 + eighth(nyquist / k))) / (1 + resolution);
      pastFilter +=
        aliasesPassed(distance) * scales.total((k) => fresnel(nyquist) / (1 + eighth(nyquist / k)));

      // Too short: the missing scales' curvature is restored, but not the next order in their size; and rays wrap round.
      const missing = scales.total((k) => fresnel(k) / (1 + eighth(k / spacing)));
      const reach = z + discs[j] ** 2 + 2 * receiver.spread(distance);
      curvature += missing;
      nextOrder += missing * Math.min(1, 0.15 * spacing ** 2 * reach);
      const wrapped = 8 * density(length / z) * receiver.envelope(length / z, distance);
      wrappedRays += Math.min(wrapped, scales.total(fresnel));
    });
    if (!receiver.isPoint) pastFilter += lostRefraction(stack, receiver, carrier, nyquist, discs);
    const caustics = ceiling * Math.exp(-0.5 / curvature);
    return {
      coarse: passed * Math.min(ceiling, foldedRays + folded + meanSquare * unresolved) + pastFilter,
      short: Math.min(ceiling, nextOrder + caustics + wrappedRays),
    };
  };
}

/**
 * A tilt carries the waves at the Nyquist wavenumber K over to −K, where they run the other way. If the angular spectrum
 * there is f, that weakens the refraction at k by 2 K f sin(Kkz)/(Kkz). The refraction is all that a wide aperture sees.
 */
function lostRefraction(
  { layers, frame }: Stack,
  receiver: Receiver,
  carrier: Scaling,
  nyquist: number,
  discs: readonly number[],
): number {
  const gain = carrier.phase ** 2;
  // On a plane f is the spectrum integrated along the edge of the grid, for a slope near 11/3.
  const edge = frame.dim === 1 ? 1 : 0.54;
  const flux = layers.map(({ scales }) => 2 * nyquist * edge * gain * varianceDensity(scales.frame, nyquist));
  return layers.reduce((sum, { scales, distance }, j) => {
    const z = distance * carrier.distance;
    const loss = layers.reduce((all, other, i) => all + flux[i] * Math.min(1, other.distance / distance), 0);
    const refractive = scales.total(
      (k) =>
        (gain * fresnelFilter(k, z) * receiver.envelope(k, distance) * Math.exp(-((k * discs[j]) ** 2))) /
        (1 + ((nyquist * k * z) / 2) ** 4),
    );
    // S4² loses twice that share. The rest of the factor is empirical, from the test of a wide aperture.
    return sum + Math.min(1, 2.5 * loss) * refractive;
  }, 0);
}

function eighth(x: number): number {
  const fourth = x * x * x * x;
  return fourth * fourth;
}
