import { nextPowerOfTwo } from '../numerics/transform';
import type { Scales } from '../scales';
import { clipDistances, closeCarrierWarnings, nyquistForCloseCarriers } from './close-carriers';
import type { Carrier } from './options';

/** The grid on which a signal is propagated, one overlapping block at a time. Lengths are the frame's. */
export interface Plan {
  readonly step: number;
  /** Grid steps from one sample to the next: a whole number, or less than 1 if samples are interpolated. */
  readonly stride: number;
  /** Nodes in a block. */
  readonly size: number;
  /** Nodes at each end of a block that only feed the others. */
  readonly guard: number;
  /** The outermost of those, over which the field is tapered off. */
  readonly taper: number;
  /** How far along the scan a wave may stray. */
  readonly reach: number;
  /** For each carrier, the squared Fresnel scale by which its waves count as straying beyond `reach`. */
  readonly clipDistance: readonly number[];
  /** The tilt that a block may keep, for each carrier. */
  readonly slack: readonly number[];
  /** Nodes across the scan; 1 for a one-dimensional screen. */
  readonly rows: number;
  readonly rowStep: number;
  readonly warnings: readonly string[];
}

const MAX_BLOCK_POINTS = 2 ** 23;
const MAX_LINE_SIZE = 2 ** 22;
/** From this size on, memory counts for more than the work lost to the guards. */
const LARGE_BLOCK = 2 ** 19;
const MAX_ROWS = 1024;

/** In Fresnel scales and their inverses. A strip pays for each margin many times over. */
const MARGINS = {
  1: { reach: 64, nyquist: 24, nyquistSigmas: 8, guardNodes: 2 ** 16, useful: 0.85 },
  2: { reach: 12, nyquist: 12, nyquistSigmas: 5, guardNodes: 2 ** 11, useful: 0.5 },
};
const REACH_SIGMAS = 4.5;
const TAPER = 4;
/** The width of a strip in radii of the footprint. Empirical: `npm run validate -- fades` compares S4 with the exact one. */
const RADII_ACROSS = 6;
/** The phase variance across 1/Nyquist up to which unwrapping is safe. */
const ROUGHNESS = 1 / 9;

const ROUGH_PHASE =
  'the phase is rough at every scale of the grid, so its unwrapping is uncertain; an inner scale cures it';
export const INTERPOLATED =
  'the samples are closer than the finest grid, so the top of their spectrum is missing; a lower rate cures it';

/** What a grid is for. */
export interface Demand {
  readonly carriers: readonly Carrier[];
  /** From one sample to the next. */
  readonly spacing: number;
  /** Of the footprint over which intensity is averaged; 0 for a point. */
  readonly radius: number;
}

/** The cheapest grid, if there is one. It does not depend on the number of samples. */
export function planSignal(scales: Scales, demand: Demand): Plan | undefined {
  const { carriers } = demand;
  const { dim } = scales.frame;
  const across = dim === 1 ? { rows: 1, rowStep: 1, warnings: [] } : planRows(scales, demand);
  if (!across) return undefined;
  const largest = Math.min(MAX_LINE_SIZE, MAX_BLOCK_POINTS / across.rows);
  // Following the samples comes first. If strong scatter leaves no room for that, they are interpolated sooner.
  const attempt = (follow: boolean) =>
    chooseBlock(dim, largest, (length) => planAlong(scales, demand, length, follow));
  const along = attempt(true) ?? attempt(false);
  if (!along) return undefined;
  const clipDistance = clipDistances(scales, carriers, along.reach);
  const nyquist = Math.PI / Math.max(along.step, dim === 2 ? across.rowStep : 0);
  const warnings = [
    ...along.warnings,
    ...across.warnings,
    ...closeCarrierWarnings(scales, carriers, nyquist),
  ];
  return { ...along, ...across, clipDistance, warnings };
}

type Along = Omit<Plan, 'rows' | 'rowStep' | 'clipDistance'>;

/** A longer block loses less to its guards, but holds more tilt and so needs wider guards and a finer step. */
function chooseBlock(dim: 1 | 2, largest: number, planFor: (length: number) => Along): Along | undefined {
  let best: (Along & { cost: number }) | undefined;
  for (let length = 4 * MARGINS[dim].reach; length < 1e7; length *= Math.SQRT2) {
    const along = planFor(length);
    if (along.size > 4 * largest) break;
    const size = Math.min(along.size, largest);
    const useful = 1 - (2 * along.guard) / size;
    const cost = 1 / (along.step * useful);
    if (useful > 0.2 && !(best && best.cost < cost)) best = { ...along, size, cost };
    if (useful >= (size < LARGE_BLOCK ? MARGINS[dim].useful : 0.5)) break;
  }
  return best;
}

/** For a block no longer than `length`. */
function planAlong(
  scales: Scales,
  { carriers, spacing, radius }: Demand,
  length: number,
  follow: boolean,
): Along {
  const margins = MARGINS[scales.frame.dim];
  const tilts = carriers.map(({ phase }) => scales.tilt(length, phase));
  const most = (need: (carrier: Carrier, tilt: number) => number) =>
    Math.max(...carriers.map((carrier, i) => need(carrier, tilts[i])));
  const fresnel = most(({ fresnelScale }) => fresnelScale);
  const stray = most(
    ({ fresnelScale }, tilt) => fresnelScale ** 2 * (REACH_SIGMAS * tilt + 2 / fresnelScale),
  );
  const wanted = Math.max(margins.reach * fresnel, stray);

  const coarsest =
    Math.PI /
    most(({ fresnelScale }, tilt) => Math.max(margins.nyquist / fresnelScale, margins.nyquistSigmas * tilt));
  const finest = Math.min(coarsest, wanted / margins.guardNodes);
  const smooth = Math.PI / most(({ phase }) => scales.bandwidth(ROUGHNESS / phase ** 2, length));
  const needed = nyquistForCloseCarriers(scales, carriers, Math.PI / Math.min(coarsest, smooth));
  const limit = Math.max(finest, Math.PI / needed);
  const oversampling = Math.ceil(spacing / limit);
  const densest = follow ? Math.min(finest, (margins.reach * fresnel) / margins.guardNodes) : finest;
  const step = spacing < densest ? densest : spacing / oversampling;

  const reach = Math.min(wanted, (fresnel ** 2 * Math.PI) / step);
  const taper = Math.ceil((TAPER * fresnel) / step) + 16;
  return {
    step,
    stride: spacing < densest ? spacing / densest : oversampling,
    size: nextPowerOfTwo(length / step) / 2,
    guard: Math.ceil((reach + radius) / step) + 2 * taper,
    taper,
    reach,
    slack: carriers.map(({ fresnelScale }, i) => Math.max(tilts[i] / 2, 2 / fresnelScale)),
    warnings: [
      ...(smooth < finest ? [ROUGH_PHASE] : []),
      ...(spacing < densest && most(({ phase }) => scales.shareBeyond(Math.PI / step, phase)) > 1e-3
        ? [INTERPOLATED]
        : []),
    ],
  };
}

/** A strip wide enough to hold the rays and nearly all of the focusing across the scan. */
function planRows(scales: Scales, { carriers, radius }: Demand) {
  let best: Pick<Plan, 'rows' | 'rowStep' | 'warnings'> | undefined;
  const fresnel = Math.max(...carriers.map(({ fresnelScale }) => fresnelScale));
  const footprint = radius * Math.sqrt(scales.frame.Z.yy);
  for (let width = Math.max(24 * fresnel, RADII_ACROSS * footprint); ; width *= 1.2) {
    let [nyquist, stray, lost] = [0, 0, 0];
    for (const { phase, fresnelScale } of carriers) {
      const tilt = scales.tilt(width / 2, phase);
      const gain = (phase * fresnelScale ** 2) ** 2;
      nyquist = Math.max(nyquist, 8 / fresnelScale, 3.5 * tilt);
      stray = Math.max(stray, fresnelScale ** 2 * tilt);
      // About a third of the curvature below the first mode goes missing, and S4 feels half of that.
      const share = gain * scales.curvatureBelow((2 * Math.PI) / width);
      lost = Math.max(lost, share && share / 6 / Math.min(1, gain * scales.intensityVariance()));
    }
    const rows = nextPowerOfTwo((width * nyquist) / Math.PI);
    if (rows > MAX_ROWS) return best;
    if (width < 4 * stray) continue;
    const warning = `the largest scales across the scan do not fit: S4 may be ${Math.ceil(100 * lost)} % low`;
    best = { rows, rowStep: width / rows, warnings: lost > 0.02 ? [warning] : [] };
    if (lost < 0.005 && width > 6 * stray) return best;
  }
}
