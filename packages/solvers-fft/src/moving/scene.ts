import { InputError, type Problem } from '@screen/core';
import { chooseStep, type Grid, type Sizing } from '../ensemble/grid';
import { coherenceWavenumber, medianWavenumber, TILT_LENGTH } from '../signal/sampling';
import { Receiver } from '../split-step/receiver';
import { rays, roughVariance, stackSizing } from '../split-step/sizing';
import { fresnelFilter, type Scaling, Stack } from '../split-step/stack';

/** Moving layers, a receiver, and the lattice on which they are simulated. */
export interface Scene {
  readonly stack: Stack;
  readonly receiver: Receiver;
  readonly carriers: readonly Scaling[];
  readonly grid: Grid;
  /** Its estimated relative bias of S4. */
  readonly bias: number;
  /** Behind screens at several distances a source is no filter of the pattern. In weak scatter it is one of each screen. */
  readonly smoothsScreens: boolean;
  /** Roughly the S4² at a point, up to 1. */
  readonly pointVariance: number;
  /** The typical wavenumber of the collected intensity, and its typical frequency in radians a Fresnel time. */
  readonly wavenumber: number;
  readonly frequency: number;
  /** The same of the field at a point. */
  readonly pointFrequency: number;
  readonly warnings: readonly string[];
}

/** Points on a side. */
const SIZES = { 1: { least: 2 ** 8, most: 2 ** 18 }, 2: { least: 2 ** 6, most: 2 ** 9 } };
/** Over all layers and carriers: 330 MB. */
const MAX_POINTS = 6e6;
/**
 * What is left of a coarse lattice's bias when the receiver hides the fine scales, which are then kept from aliasing.
 * Empirical: `npm run validate -- fades` compares S4 behind apertures with the solvers'.
 */
const HIDDEN = 0.2;
/** No aperture hides rays that fold at the Nyquist wavenumber, so it is at least this many rms tilts. Empirical too. */
const TILT_SIGMAS = 4;
/** The estimated bias of S4 that earns a warning. */
const NOTICEABLE = 0.05;
/** The S4² at a point up to which a source's filter on each screen is silent, and up to which it is allowed. */
const WEAK = { silent: 0.1, allowed: 0.5 };

export interface Quality {
  /** The estimated relative bias of S4 that the lattice may have. */
  readonly goal: number;
  /** The least Nyquist wavenumber, in typical wavenumbers of the collected intensity. */
  readonly sharpness: number;
}

/** On the smallest lattice that has the quality. */
export function createScene(
  problem: Omit<Problem, 'quantity'>,
  carriers: readonly Scaling[],
  { goal, sharpness }: Quality,
): Scene {
  const { screen, direction, aperture, sourceSize } = problem;
  const stack = new Stack(problem, direction);
  const receiver = new Receiver(screen.dim, aperture, sourceSize, stack.distance);
  const point = new Receiver(screen.dim);
  const pointVariance = Math.max(...carriers.map((each) => roughVariance(stack, point, each)));
  const smoothsScreens = receiver.sourceAngle > 0 && stack.layers.some(({ distance }) => distance !== 1);
  if (smoothsScreens && pointVariance > WEAK.allowed) {
    throw new InputError(
      'behind several layers, a source of some size can be simulated only in weak scatter, where a point source has ' +
        `S4² below ${WEAK.allowed}: leave out its size`,
      'sourceSize',
    );
  }

  const scales = {
    ...typicalScales(stack, receiver, carriers),
    pointFrequency: typicalScales(stack, point, carriers).frequency,
  };
  const sizing = sizingFor(stack, receiver, carriers, goal);
  const nyquist = Math.max(sharpness * scales.wavenumber, TILT_SIGMAS * typicalTilt(stack, carriers));
  const { least, most } = SIZES[screen.dim];
  const withSize = (size: number) => {
    const grid = {
      size,
      step: chooseStep(sizing, size, { nyquist, length: 0 }),
    };
    const { coarse, short } = sizing.bias(grid);
    const bias = sizing.variance && (coarse + short) / (2 * sizing.variance);
    const mayGrow =
      size < most && (2 * size) ** screen.dim * stack.layers.length * carriers.length <= MAX_POINTS;
    return bias > goal && mayGrow ? undefined : { grid, bias };
  };
  let chosen = withSize(least);
  for (let size = 2 * least; !chosen; size *= 2) chosen = withSize(size);

  const { grid } = chosen;
  const bias = chosen.bias + glowBias(stack, receiver, carriers, grid);
  const warnings = [];
  if (bias > NOTICEABLE) {
    warnings.push(
      `the grid does not hold all the scales, so S4 may be ${Math.ceil(100 * bias)} % off; ` +
        (screen.dim === 2
          ? 'a smaller outer scale or a one-dimensional screen helps'
          : 'a smaller outer scale helps'),
    );
  }
  if (smoothsScreens && pointVariance > WEAK.silent) {
    warnings.push(
      'behind several layers the size of the source is simulated as in weak scatter, ' +
        `so S4 may be ${Math.ceil(25 * pointVariance)} % off`,
    );
  }
  return { stack, receiver, carriers, grid, bias, smoothsScreens, pointVariance, ...scales, warnings };
}

function sizingFor(stack: Stack, receiver: Receiver, carriers: readonly Scaling[], goal: number): Sizing {
  // S4 feels half of each bias of S4², and most of the goal goes to the step.
  const sizing = stackSizing(stack, receiver, carriers, 1.5 * goal);
  return {
    ...sizing,
    bias(grid) {
      const { coarse, short } = sizing.bias(grid);
      return { coarse: coarse * Math.max(HIDDEN, receiver.envelope(Math.PI / grid.step)), short };
    },
  };
}

/**
 * Behind an aperture of several Fresnel scales, the light that the fine scales scatter is only roughly placed. Its
 * share of the power bounds the bias of S4: -3 % was measured where it is 3 %, at U = 7 and 16 Fresnel scales.
 */
function glowBias(
  { layers }: Stack,
  receiver: Receiver,
  carriers: readonly Scaling[],
  { step }: Grid,
): number {
  const gain = Math.max(...carriers.map(({ phase }) => phase ** 2));
  return layers.reduce((sum, { scales, distance }) => {
    const scattered = scales.total((k) => fresnelFilter(k, distance) / 2 / (1 + (Math.PI / (k * step)) ** 8));
    return sum + gain * scattered * (1 - receiver.envelope(1 / Math.sqrt(distance), distance)) ** 4;
  }, 0);
}

/** The rms tilt of the rays that leave the layers that scintillate, for the carrier that has the most. */
function typicalTilt(stack: Stack, carriers: readonly Scaling[]): number {
  const each = carriers.map((carrier) => {
    const { tilts } = rays(stack, carrier, TILT_LENGTH * Math.sqrt(stack.distance * carrier.distance));
    return stack.mean((layer) => tilts[stack.layers.indexOf(layer)]);
  });
  return Math.max(...each);
}

/** Each is the largest among the carriers of an rms over the layers. */
function typicalScales(stack: Stack, receiver: Receiver, carriers: readonly Scaling[]) {
  const each = carriers.map(({ phase, distance: stretch }) => {
    const coherence = coherenceWavenumber(stack.scales, phase);
    const squares = new Map(
      stack.layers.map((layer) => {
        const own = Math.max(coherence, medianWavenumber(layer.scales, Math.sqrt(layer.distance * stretch)));
        return [layer, 1 / (1 / own ** 2 + receiver.spread(layer.distance))];
      }),
    );
    const rms = (factor: (velocity: readonly number[]) => number) =>
      Math.sqrt(stack.mean((layer) => (squares.get(layer) ?? 0) * factor(layer.velocity)));
    return [rms(() => 1), rms(([x, y]) => x * x + y * y)];
  });
  return {
    wavenumber: Math.max(...each.map(([wavenumber]) => wavenumber)),
    frequency: Math.max(...each.map(([, frequency]) => frequency)),
  };
}
