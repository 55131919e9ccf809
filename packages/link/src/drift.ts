// From a Fresnel time on one ray to the eastward drift. Manual: invert.md.
import type { PowerLawOptions } from '@screen/structure';
import type { PathOptions } from './options';
import { readPath } from './path';
import { dot, type Projection, type Triple } from './projection';
import { fromPowerLaw, rescale, toPowerLaw } from './spectrum';

/** The velocity of the pierce point, and its error across the ray. In m/s. */
export interface ScanVelocity {
  readonly east: number;
  readonly north: number;
  readonly error: number;
}

/** One ray through irregularities of a known strength, whose drift is wanted. */
export class RayDrift {
  /**
   * The line with the same temporal phase spectrum and, as its Fresnel scale is `stretch` times the ray's, the same
   * weak S4. It has the ray's σφ, to within {@link mismatch}.
   */
  readonly line: PowerLawOptions;
  readonly stretch: number;
  private readonly projection: Projection;
  private readonly fresnelScale: number;

  /** `screen` is the one-dimensional screen of the path's first carrier. */
  constructor(path: PathOptions, screen: PowerLawOptions) {
    const { projection, fresnelScale, frequencies } = readPath(path, 'plasma');
    const spectrum = fromPowerLaw(screen);
    this.projection = projection;
    this.fresnelScale = fresnelScale(frequencies[0]);
    const slope = spectrum.slopes[spectrum.knee > 1 ? 0 : 1];
    this.stretch = fresnelStretch(Math.max(0.5, slope - 1), this.projection.short / this.projection.long);
    this.line = { ...toPowerLaw(rescale(spectrum, this.stretch)), projected: screen.projected };
  }

  /** v_eff, from the Fresnel time of the ray. */
  effectiveVelocity(fresnelTime: number): number {
    return this.fresnelScale / (this.projection.short * fresnelTime);
  }

  /**
   * The two eastward drifts V, the greater first, for which scan − V has this v_eff, and the error of either.
   * There is none if the scan alone is faster than that, whatever the drift.
   */
  drifts(speed: number, speedError: number, scan: ScanVelocity) {
    const { short, long, x, y } = this.projection;
    const scaled = (v: Triple) => [dot(v, x) / short, dot(v, y) / long];
    const [[sx, sy], [ex, ey]] = [scaled([scan.east, scan.north, 0]), scaled([1, 0, 0])];
    const gain = Math.hypot(ex, ey);
    // The scan, along the image of east and square to it. No drift changes the second part.
    const [along, square] = [(sx * ex + sy * ey) / gain, Math.abs(sx * ey - sy * ex) / gain];
    if (!(speed > square)) return undefined;
    const rest = (more: number) => Math.sqrt(Math.max(0, (speed + more) ** 2 - square ** 2));
    const spread = Math.hypot(
      rest(0) - rest(-Math.min(speed, speedError)),
      (scan.error * speed) / (short * rest(0)),
    );
    return { east: (along + rest(0)) / gain, other: (along - rest(0)) / gain, error: spread / gain };
  }

  /**
   * The relative error of the line's σφ at the cut-off μc, for a ray that moves along the irregularities as this scan
   * does, or as a drift of v_eff would. The constants are empirical; the test of `invert` on exact links checks them.
   */
  mismatch(cutoff: number, speed: number, scan: ScanVelocity | undefined): number {
    const { short, long, x, y } = this.projection;
    const ofScan = scan ? Math.abs(dot([scan.east, scan.north, 0], y)) / (long * speed) : 0;
    const ofDrift = Math.abs(y[0] / long) / Math.hypot(x[0] / short, y[0] / long);
    const slant = Math.min(1, ofScan + ofDrift) * (1 - short / long);
    return ((0.6 * (this.stretch - 1) + 0.65 * slant) * cutoff ** 2) / (0.7 + cutoff ** 2);
  }
}

/** The weak S4² of a power law goes as the mean over φ of (cos²φ + width² sin²φ)^(α/2), and as ρF^α. */
function fresnelStretch(alpha: number, width: number): number {
  const nodes = 8;
  let [plane, line] = [0, 0];
  for (let i = 0; i < nodes; i++) {
    const across = Math.cos((Math.PI * (i + 0.5)) / (2 * nodes)) ** 2;
    plane += (across + width * width * (1 - across)) ** (alpha / 2);
    line += across ** (alpha / 2);
  }
  return (plane / line) ** (1 / alpha);
}
