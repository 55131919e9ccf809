// How far a line is from the plane that it stands for. It is exact only for long irregularities that the scan crosses.
import { type Answer, type Problem, WorkLimitError } from '@screen/core';
import { carrierName } from './carrier';
import type { Channel, Link, ScannedScreen } from './link';
import { problemOf } from './problem';

/** A line stands for the plane if its S4 and decorrelation time are this close. */
const CLOSE_ENOUGH = 0.02;
/** Of the solves that decide it. Their errors count against the line, and so does a solve of over a second or two. */
const EFFORT = { tolerance: 2e-3, maxEvaluations: 1e7 };
/**
 * From this axial ratio and index on, and while the motion along the irregularities is at most `slant` of that across
 * them in v_eff, the projected line is within `error` of the plane. Empirical: link-signal.test.ts checks its edge.
 */
export const LONG = { ratio: 20, index: 2, slant: 0.1, error: 0.01 };

/** In Fresnel scales: a smaller aperture or source averages too little for its shape to matter. */
const POINT_LIKE = 0.1;

const STATISTICS = { s4: 'S4', 'correlation-length': 'decorrelation time' } as const;
type Statistic = keyof typeof STATISTICS;
type SolveTo = (problem: Problem, options: typeof EFFORT) => Answer[];
export type ScreenOf = (channel: Channel) => ScannedScreen;

export const plane: ScreenOf = (channel) => channel.twoDimensional;
export const projectedLine: ScreenOf = (channel) => channel.oneDimensional;

interface Check {
  readonly channel: Channel;
  readonly statistic: Statistic;
  readonly measured: Map<ScreenOf, Pick<Answer, 'value' | 'error'> | undefined>;
}

/** Compares lines with the plane, on the highest and the lowest carrier of a link. */
export class LineError {
  private readonly checks: Check[];
  private readonly isLong: boolean;

  /** Without `inTime` only S4 counts. Layers are judged by their equivalent screen. */
  constructor(
    link: Link,
    private readonly solve: SolveTo,
    inTime: boolean,
  ) {
    const { channels } = link.equivalent ?? link;
    const [{ twoDimensional }] = channels;
    this.isLong = isLong(link, inTime);

    const sorted = channels.toSorted((a, b) => b.frequency - a.frequency);
    const ends = twoDimensional.screen.U > 0 ? [...new Set([sorted[0], sorted[sorted.length - 1]])] : [];
    // S4 comes first: it is quick, and settles most cases.
    const statistics: Statistic[] = inTime ? ['s4', 'correlation-length'] : ['s4'];
    this.checks = statistics.flatMap((statistic) =>
      ends.map((channel) => ({ channel, statistic, measured: new Map() })),
    );
  }

  isSmall(line: ScreenOf): boolean {
    return this.checks.every((check) => {
      if (!this.isLong) return this.margin(check, line, plane) >= 0;
      // The plane takes far longer, so the projected line stands in for it unless the verdict is close.
      const margin = line === projectedLine ? CLOSE_ENOUGH : this.margin(check, line, projectedLine);
      return Math.abs(margin) > LONG.error ? margin > 0 : this.margin(check, line, plane) >= 0;
    });
  }

  /** Whether a line is as close as that to the projected one. */
  isNearProjection(line: ScreenOf): boolean {
    return this.checks.every((check) => this.margin(check, line, projectedLine) >= 0);
  }

  /** Of the projected line, for a warning: "at L1 its S4 is 31.0 % too low and its decorrelation time is …". */
  describe(): string {
    const results = this.checks.map((check) => {
      const [line, exact] = [this.measure(check, projectedLine), this.measure(check, plane)];
      return { ...check, excess: line && exact && line.value / exact.value - 1 };
    });
    const { channel } = results.reduce((a, b) => (Math.abs(b.excess ?? 0) > Math.abs(a.excess ?? 0) ? b : a));
    const inWords = (excess: number | undefined) =>
      excess === undefined
        ? 'takes too long to check'
        : `is ${Math.abs(100 * excess).toFixed(1)} % too ${excess > 0 ? 'high' : 'low'}`;
    const parts = results
      .filter((result) => result.channel === channel)
      .map(({ statistic, excess }) => `its ${STATISTICS[statistic]} ${inWords(excess)}`);
    return `at ${carrierName(channel.frequency)} ${parts.join(' and ')}`;
  }

  /** By how much a line is closer to the reference than it needs to be: −∞ if either cannot be solved in time. */
  private margin(check: Check, line: ScreenOf, reference: ScreenOf): number {
    const [a, b] = [this.measure(check, line), this.measure(check, reference)];
    return a && b ? CLOSE_ENOUGH - (Math.abs(a.value - b.value) + a.error + b.error) / b.value : -Infinity;
  }

  private measure({ channel, statistic: quantity, measured }: Check, screenOf: ScreenOf) {
    if (measured.has(screenOf)) return measured.get(screenOf);
    const scanned = screenOf(channel);
    const { fresnelTime = 1 } = scanned;
    const unit = quantity === 's4' ? 1 : fresnelTime;
    try {
      const [{ value, error }] = this.solve({ ...problemOf(scanned), quantity }, EFFORT);
      measured.set(screenOf, { value: unit * value, error: unit * error });
    } catch (error) {
      if (!(error instanceof WorkLimitError)) throw error;
      measured.set(screenOf, undefined);
    }
    return measured.get(screenOf);
  }
}

/** Whether the projected line is known to be within `LONG.error` of the plane. Its slit is no stand-in for a disc. */
export function isLong(link: Link, inTime: boolean): boolean {
  const { channels, projectedAxialRatio } = link.equivalent ?? link;
  const { screen, aperture = 0, sourceSize = 0 } = channels[0].oneDimensional;
  const { p = 0, p2 = p } = screen;
  if (aperture + sourceSize > POINT_LIKE || (inTime && isSlanted(link))) return false;
  return projectedAxialRatio >= LONG.ratio && p2 >= LONG.index;
}

/** Whether the scan runs along the irregularities enough for a line to mistake its time scale. */
export function isSlanted({ channels, projectedAxialRatio }: Link): boolean {
  return Math.tan(channels[0].twoDimensional.direction) / projectedAxialRatio > LONG.slant;
}

/** For a user who asked for the line: why it is no stand-in for this link, if it is not. */
export function lineWarnings(error: LineError): string[] {
  if (error.isSmall(projectedLine)) return [];
  return [
    `the one-dimensional screen is a poor stand-in for this link: ${error.describe()}; use the two-dimensional one`,
  ];
}
