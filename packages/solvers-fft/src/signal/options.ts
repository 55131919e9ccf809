import { InputError, type Layer, type Limits, requireNumber } from '@screen/core';
import { spellingCheck } from '@screen/structure/internal';
import { chooseSeed } from '../numerics/random';
import { readFootprint } from './footprint';

/** The factors by which the screen differs at another frequency. `frequencyScaling` gives them. */
export interface Carrier {
  readonly phase: number;
  readonly fresnelScale: number;
}

export interface SignalOptions extends Limits {
  samples: number;
  /** Samples a second. */
  rate: number;
  /** Seconds for the scan to cross one Fresnel scale. */
  fresnelTime: number;
  /** A whole number. Default: a fresh one, which the result reports. */
  seed?: number;
  /** Of the scan across a two-dimensional screen, in radians from x. Default 0. */
  direction?: number;
  /** The frequencies that cross the same screen. Default: only the one that the screen describes. */
  carriers?: readonly Carrier[];
  /**
   * The diameter of the receiver, in Fresnel scales. The intensity is then its mean over the aperture, the phase
   * is that at the centre, and `re` and `im` are made of the two.
   */
  aperture?: number;
  /** The full width at half maximum of a Gaussian source, projected onto the screen. It averages as an aperture does. */
  sourceSize?: number;
  /** Further screens on the path, each with its own velocity. */
  layers?: readonly Layer[];
  /** Also give the phase of the screen before propagation. */
  screenPhase?: boolean;
  /** Adds receiver noise at this carrier-to-noise density, in dB-Hz: one for all carriers, or one each. */
  cn0?: number | readonly number[];
  /** Lets a stream write each chunk over the one before. That is faster, if none is kept. */
  overwrite?: boolean;
}

const MAX_CARRIERS = 16;
const MAX_LAYERS = 200;
const FACTOR_RANGE = { min: 1e-3, max: 1e3 };

const checkSpelling = spellingCheck<keyof SignalOptions>([
  ...(['samples', 'rate', 'fresnelTime', 'seed', 'direction', 'carriers', 'cn0'] as const),
  ...(['layers', 'aperture', 'sourceSize', 'screenPhase', 'overwrite', 'signal', 'maxEvaluations'] as const),
]);

export function readSignalOptions(options: SignalOptions, maxSamples: (carriers: number) => number) {
  checkSpelling(options);
  const carriers = readCarriers(options?.carriers);
  const samples = requireNumber('samples', options?.samples, {
    min: 1,
    max: maxSamples(carriers.length),
    integer: true,
  });
  const rate = requireNumber('rate', options.rate, { min: 1e-9, max: 1e12 });
  return {
    samples,
    rate,
    fresnelTime: requireNumber('fresnelTime', options.fresnelTime, { min: 1e-9, max: 1e9 }),
    seed: chooseSeed(options.seed),
    direction: requireNumber('direction', options.direction ?? 0),
    carriers,
    screenPhase: Boolean(options.screenPhase),
    layers: readLayers(options.layers),
    aperture: options.aperture,
    sourceSize: options.sourceSize,
    footprint: readFootprint(options),
    noiseVariances: readCn0(options.cn0, carriers.length)?.map((cn0) => rate / 10 ** (cn0 / 10)),
  };
}

export type SignalSettings = ReturnType<typeof readSignalOptions>;

export function readLayers(layers: readonly Layer[] = []): readonly Layer[] {
  requireNumber('the number of layers', layers?.length, { min: 0, max: MAX_LAYERS });
  layers.forEach((layer, i) => {
    if (!layer?.screen?.shape) throw new InputError(`layers[${i}].screen must come from a model`, 'layers');
    requireNumber(`layers[${i}].distance`, layer.distance, { above: 0 });
    for (const part of layer.velocity ?? []) requireNumber(`layers[${i}].velocity`, part);
  });
  return layers;
}

export function readCarriers(carriers: readonly Carrier[] = [{ phase: 1, fresnelScale: 1 }]): Carrier[] {
  requireNumber('the number of carriers', carriers?.length, { min: 1, max: MAX_CARRIERS });
  return Array.from(carriers, (carrier) => ({
    phase: requireNumber('carrier.phase', carrier?.phase, FACTOR_RANGE),
    fresnelScale: requireNumber('carrier.fresnelScale', carrier?.fresnelScale, FACTOR_RANGE),
  }));
}

function readCn0(cn0: SignalOptions['cn0'], carriers: number): number[] | undefined {
  if (cn0 === undefined) return undefined;
  const given: readonly unknown[] = Array.isArray(cn0) ? cn0 : [cn0];
  if (given.length !== 1 && given.length !== carriers) {
    throw new InputError(
      `cn0 has ${given.length} values: it needs one, or one for each of ${carriers} carriers`,
      'cn0',
    );
  }
  return Array.from({ length: carriers }, (_, i) =>
    requireNumber('cn0', given[i % given.length], { min: -50, max: 250, because: 'dB-Hz' }),
  );
}
