// How far a line is from the plane that it stands for. It is exact only for long irregularities that the scan crosses.
import type { Answer, Problem } from '@screen/core';
import { powerLaw } from '@screen/structure';
import { carrierName } from './carrier';
import type { Channel, Link, ScannedScreen } from './link';

/** A line stands for the plane if its S4 and decorrelation time are this close. */
const CLOSE_ENOUGH = 0.02;
/** Of the solves that decide it. Their errors count against the line. */
const TOLERANCE = 2e-3;
/**
 * From this axial ratio and index on, and while the motion along the irregularities is at most `slant` of that across
 * them in v_eff, the projected line is within `error` of the plane. Empirical: link-signal.test.ts checks its edge.
 */
export const LONG = { ratio: 20, index: 2, slant: 0.1, error: 0.01 };

const STATISTICS = { s4: 'S4', 'correlation-length': 'decorrelation time' } as const;
type Statistic = keyof typeof STATISTICS;
type SolveTo = (problem: Problem, options: { tolerance: number }) => Answer[];
export type ScreenOf = (channel: Channel) => ScannedScreen;

export const plane: ScreenOf = (channel) => channel.twoDimensional;
export const projectedLine: ScreenOf = (channel) => channel.oneDimensional;

interface Check {
  readonly channel: Channel;
  readonly statistic: Statistic;
  readonly measured: Map<ScreenOf, Pick<Answer, 'value' | 'error'>>;
}

/** Compares lines with the plane, on the highest and the lowest carrier of a link. */
export class LineError {
  private readonly checks: Check[];
  private readonly isLong: boolean;

  /** Without `inTime` only S4 counts. */
  constructor(
    { channels, projectedAxialRatio }: Link,
    private readonly solve: SolveTo,
    inTime: boolean,
  ) {
    const [{ oneDimensional, twoDimensional }] = channels;
    const slant = inTime ? Math.tan(twoDimensional.direction) / projectedAxialRatio : 0;
    const { p = 0, p2 = p } = oneDimensional.screen;
    this.isLong = projectedAxialRatio >= LONG.ratio && p2 >= LONG.index && slant <= LONG.slant;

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
      // The plane takes far longer, so the projected line stands in for it unless the verdict is close.
      if (this.isLong) {
        const margin = line === projectedLine ? CLOSE_ENOUGH : this.margin(check, line, projectedLine);
        if (Math.abs(margin) > LONG.error) return margin > 0;
      }
      return this.margin(check, line, plane) >= 0;
    });
  }

  /** Of the projected line, for a warning: "at L1 its S4 is 31.0 % too low and its decorrelation time is …". */
  describe(): string {
    const results = this.checks.map((check) => ({
      ...check,
      excess: this.measure(check, projectedLine).value / this.measure(check, plane).value - 1,
    }));
    const { channel } = results.reduce((a, b) => (Math.abs(b.excess) > Math.abs(a.excess) ? b : a));
    const parts = results
      .filter((result) => result.channel === channel)
      .map(
        ({ statistic, excess }) =>
          `its ${STATISTICS[statistic]} is ${Math.abs(100 * excess).toFixed(1)} % too ${excess > 0 ? 'high' : 'low'}`,
      );
    return `at ${carrierName(channel.frequency)} ${parts.join(' and ')}`;
  }

  /** By how much a line is closer to the reference than it needs to be. */
  private margin(check: Check, line: ScreenOf, reference: ScreenOf): number {
    const [a, b] = [this.measure(check, line), this.measure(check, reference)];
    return CLOSE_ENOUGH - (Math.abs(a.value - b.value) + a.error + b.error) / b.value;
  }

  private measure({ channel, statistic: quantity, measured }: Check, screenOf: ScreenOf) {
    let result = measured.get(screenOf);
    if (!result) {
      const { screen, direction, fresnelTime = 1 } = screenOf(channel);
      const [answer] = this.solve(
        { quantity, screen: powerLaw(screen), direction },
        { tolerance: TOLERANCE },
      );
      const unit = quantity === 's4' ? 1 : fresnelTime;
      result = { value: unit * answer.value, error: unit * answer.error };
      measured.set(screenOf, result);
    }
    return result;
  }
}

/** For a user who asked for the line: why it is no stand-in for this link, if it is not. */
export function lineWarnings(error: LineError): string[] {
  if (error.isSmall(projectedLine)) return [];
  return [
    `the one-dimensional screen is a poor stand-in for this link: ${error.describe()}; use the two-dimensional one`,
  ];
}
