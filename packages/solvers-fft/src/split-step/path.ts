import type { Problem } from '@screen/core';
import { propertiesIn, secondCarrier } from '@screen/core/internal';
import { Receiver } from './receiver';
import { roughVariance } from './sizing';
import { type Scaling, Stack, UNSCALED } from './stack';

/** The points of a source that are drawn for each pattern. It must be even. */
export const SOURCE_POINTS = 4;

/** All that a problem puts between the source and the measured intensity. */
export class Path {
  readonly stack: Stack;
  readonly receiver: Receiver;
  /** The second carrier, if the statistic is between two. */
  readonly second: Scaling | undefined;
  /** One screen, one carrier, and points for source and receiver. */
  readonly isBare: boolean;

  /** The frame's x axis is `axis`. */
  constructor(problem: Problem, axis = 0) {
    const { screen, aperture, sourceSize, frequencyRatio = 1 } = problem;
    const { a, b } = secondCarrier(problem);
    this.stack = new Stack(problem, axis);
    this.receiver = new Receiver(screen.dim, aperture, sourceSize, this.stack.distance);
    this.second = frequencyRatio === 1 ? undefined : { phase: a, distance: b };
    this.isBare = propertiesIn(problem).length === 0;
  }

  get carriers(): Scaling[] {
    return this.second ? [UNSCALED, this.second] : [UNSCALED];
  }

  /** With screens at several distances, each point of the source sees them shifted, and is a wave of its own. */
  get samplesSource(): boolean {
    return this.receiver.sourceAngle > 0 && this.stack.hasDepth;
  }

  /** How many waves make one pair of patterns, with its covariance at some lags in time. */
  waves(lags = 0): number {
    const points = this.samplesSource ? SOURCE_POINTS : 1;
    return 2 * (1 + points * (lags + (this.second || this.samplesSource ? 1 : 0)));
  }

  /** Roughly S4², or the product of two carriers' S4. */
  roughVariance(): number {
    if (this.isBare) return this.stack.scales.intensityVariance();
    const [first, second = first] = this.carriers.map((each) =>
      roughVariance(this.stack, this.receiver, each),
    );
    return Math.sqrt(first) * Math.sqrt(second);
  }
}
