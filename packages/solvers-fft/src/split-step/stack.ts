import type { Layer, Problem } from '@screen/core';
import type { QuadraticForm, Screen } from '@screen/structure';
import { breaksOf, determinant, isotropicWavenumber, principalAxes } from '@screen/structure/internal';
import { createFrame, type Frame, type Point } from '../frame';
import { Scales } from '../scales';

/** A screen of a stack, in the stack's frame. */
export interface StackLayer {
  /** Its place in the problem: 0 for the problem's own screen. It names the layer's random numbers. */
  readonly index: number;
  /** From the receiver. */
  readonly distance: number;
  /** Of its spectrum, averaged over directions. */
  readonly scales: Scales;
  /** Its spectrum, if its anisotropy is not the one that the frame removes. */
  readonly anisotropicDensity?: (kx: number, ky: number) => number;
  /** How far the scan moves across it in one unit of lag. */
  readonly velocity: readonly [number, number];
}

/** A carrier, as the factors on every screen's phase and on every distance. */
export interface Scaling {
  readonly phase: number;
  readonly distance: number;
}

export const UNSCALED: Scaling = { phase: 1, distance: 1 };

/** 4 sin²(z k²/2) without its oscillation: the share of the phase at k that is intensity a distance z on. */
export function fresnelFilter(k: number, distance: number): number {
  const square = (k * k * distance) ** 2;
  return square / (1 + square / 2);
}

/** The screens on the path of a plane wave, all in the frame of the problem's own screen. */
export class Stack {
  /** In the order that the wave meets them. */
  readonly layers: readonly StackLayer[];
  /** Of the sum of the screens. */
  readonly scales: Scales;
  readonly frame: Frame;
  /** The mean distance of the layers, each weighted by its weak scintillation. */
  readonly distance: number;

  /** The frame's x axis is `axis`. The scan is along the problem's `direction`. */
  constructor(problem: Pick<Problem, 'screen' | 'layers' | 'direction'>, axis = 0) {
    const { screen, layers = [], direction = 0 } = problem;
    const own = createFrame(screen, axis);
    const frozen = [Math.cos(direction), Math.sin(direction)] as const;
    const given: Layer[] = [{ screen, distance: 1 }, ...layers];
    this.layers = given
      .map(({ screen: each, distance, velocity = frozen }, index) => ({
        index,
        distance,
        velocity: own.place(velocity[0], screen.dim === 1 ? 0 : velocity[1]),
        ...(index === 0 ? { scales: new Scales(own) } : spectrumIn(own, each)),
      }))
      .sort((a, b) => b.distance - a.distance);
    this.scales = layers.length === 0 ? this.layers[0].scales : new Scales(sumOf(this.layers));
    this.frame = this.scales.frame;
    this.distance = this.mean(({ distance }) => distance);
  }

  /** The mean of something over the layers, each weighted by its weak scintillation. */
  mean(value: (layer: StackLayer) => number): number {
    const weights = this.layers.map(({ scales, distance }) =>
      scales.total((k) => fresnelFilter(k, distance)),
    );
    const total = weights.reduce((a, b) => a + b);
    if (this.layers.length === 1 || total === 0) return value(this.layers[0]);
    return this.layers.reduce((sum, layer, i) => sum + weights[i] * value(layer), 0) / total;
  }

  /** From a layer to the next one, or to the receiver. */
  wayAfter(j: number): number {
    return this.layers[j].distance - (this.layers[j + 1]?.distance ?? 0);
  }

  /** How far a ray moves between layer j and the receiver, if the layers have these tilts. */
  displacement(j: number, tilts: readonly Point[]): Point {
    const { layers, frame } = this;
    const [x, y] = [0, 1].map((axis) =>
      tilts.reduce((sum, tilt, i) => sum + tilt[axis] * layers[Math.max(i, j)].distance, 0),
    );
    const { xx, xy, yy } = frame.Z;
    return [xx * x + xy * y, xy * x + yy * y];
  }

  /** Whether the screens lie at more than one distance. */
  get hasDepth(): boolean {
    return this.layers[0].distance > this.layers[this.layers.length - 1].distance;
  }

  /** Whether all the layers move together, so that a lag in time is one in space. */
  get isFrozen(): boolean {
    const [x, y] = this.layers[0].velocity;
    const apart = ({ velocity }: StackLayer) => Math.hypot(velocity[0] - x, velocity[1] - y);
    return this.layers.every((layer) => apart(layer) <= 1e-9 * Math.hypot(x, y));
  }
}

function sumOf(layers: readonly StackLayer[]): Frame {
  const frames = layers.map(({ scales }) => scales.frame);
  return {
    ...frames[0],
    density: (k) => frames.reduce((sum, { density }) => sum + density(k), 0),
    lowSlope: Math.max(...frames.map(({ lowSlope }) => lowSlope)),
    highSlope: Math.min(...frames.map(({ highSlope }) => highSlope)),
    breaks: ascending(frames.flatMap(({ breaks }) => breaks)),
  };
}

const ascending = (values: number[]) => [...new Set(values)].sort((a, b) => a - b);

/** Directions in a quarter turn over which an anisotropic spectrum is averaged. */
const DIRECTIONS = 4;

/** A screen seen in another screen's frame. */
function spectrumIn(frame: Frame, screen: Screen): Pick<StackLayer, 'scales' | 'anisotropicDensity'> {
  const { dim, U, shape } = screen;
  const form = formIn(frame, screen);
  const { least, greatest } = principalAxes(form);
  const isRound = dim === 1 || greatest - least <= 1e-6 * greatest;
  // Where the screen is isotropic, a ring of unit wavenumber lies at these wavenumbers of the frame.
  const radii = isRound
    ? [1 / Math.sqrt(form.xx)]
    : Array.from({ length: DIRECTIONS }, (_, i) => {
        const angle = ((i + 0.5) * Math.PI) / (2 * DIRECTIONS);
        return Math.sqrt(Math.cos(angle) ** 2 / least + Math.sin(angle) ** 2 / greatest);
      });
  const weights = radii.map((radius) => U / (radii.length * radius ** dim));
  const scales = new Scales({
    ...frame,
    density: (k) => radii.reduce((sum, radius, i) => sum + weights[i] * shape.density(k / radius), 0),
    lowSlope: shape.lowSlope,
    highSlope: shape.highSlope,
    breaks: ascending(breaksOf(shape).flatMap((k) => radii.map((radius) => k * radius))),
  });
  if (isRound) return { scales };
  const strength = U * Math.sqrt(determinant(form));
  return {
    scales,
    anisotropicDensity: (kx, ky) => strength * shape.density(isotropicWavenumber(form, [kx, ky])),
  };
}

/** A M Aᵀ, where A takes a point of the screen to the frame. */
function formIn({ place }: Frame, { form: M = { xx: 1, xy: 0, yy: 1 } }: Screen): QuadraticForm {
  const [[a, c], [b, d]] = [place(1, 0), place(0, 1)];
  const product = (x1: number, y1: number, x2: number, y2: number) =>
    x1 * (M.xx * x2 + M.xy * y2) + y1 * (M.xy * x2 + M.yy * y2);
  return { xx: product(a, b, a, b), xy: product(a, b, c, d), yy: product(c, d, c, d) };
}
