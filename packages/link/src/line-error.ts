// How far a line is from the plane that it stands for. It is exact only for long irregularities that the scan crosses.
import type { Answer, Problem } from '@screen/core';
import { powerLaw } from '@screen/structure';
import { carrierName } from './carrier';
import type { Channel, Link, ScannedScreen } from './link';

/** A line stands for the plane if its S4 and decorrelation time are this close. */
const CLOSE_ENOUGH = 0.02;
/** Of the solves that decide it. Their errors count against the line. */
const TOLERANCE = 2e-3;

type SolveTo = (problem: Problem, options: { tolerance: number }) => Answer[];
type LineOf = (channel: Channel) => ScannedScreen;

const STATISTICS = { s4: 'S4', 'correlation-length': 'decorrelation time' } as const;
type Statistic = keyof typeof STATISTICS;

/** Compares lines with the plane, on the highest and the lowest carrier of a link. */
export class LineError {
  private readonly checks: { channel: Channel; statistic: Statistic; plane?: Answer }[];

  /** Without `inTime` only S4 counts. */
  constructor(
    { channels }: Link,
    private readonly solve: SolveTo,
    inTime: boolean,
  ) {
    const sorted = channels.toSorted((a, b) => b.frequency - a.frequency);
    const ends = [...new Set([sorted[0], sorted[sorted.length - 1]])];
    const statistics: Statistic[] = inTime ? ['s4', 'correlation-length'] : ['s4'];
    // S4 comes first: it is quick, and settles most cases.
    this.checks = statistics.flatMap((statistic) =>
      ends
        .filter(({ twoDimensional }) => twoDimensional.screen.U > 0)
        .map((channel) => ({ channel, statistic })),
    );
  }

  isSmall(lineOf: LineOf): boolean {
    return this.checks.every((check) => {
      const { excess, error } = this.compare(check, lineOf);
      return Math.abs(excess) + error <= CLOSE_ENOUGH;
    });
  }

  /** For a warning: "its S4 is 31 % too low and its decorrelation time 12 % too high at L1". */
  describe(lineOf: LineOf): string {
    const results = this.checks.map((check) => ({ ...check, ...this.compare(check, lineOf) }));
    const { channel } = results.reduce((a, b) => (Math.abs(b.excess) > Math.abs(a.excess) ? b : a));
    const parts = results
      .filter((result) => result.channel === channel)
      .map(
        ({ statistic, excess }) =>
          `its ${STATISTICS[statistic]} is ${Math.abs(100 * excess).toFixed(1)} % too ${excess > 0 ? 'high' : 'low'}`,
      );
    return `at ${carrierName(channel.frequency)} ${parts.join(' and ')}`;
  }

  private compare(check: LineError['checks'][number], lineOf: LineOf) {
    check.plane ??= this.measure(check.statistic, check.channel.twoDimensional);
    const { plane } = check;
    const line = this.measure(check.statistic, lineOf(check.channel));
    return { excess: line.value / plane.value - 1, error: (line.error + plane.error) / plane.value };
  }

  private measure(quantity: Statistic, { screen, direction, fresnelTime = 1 }: ScannedScreen): Answer {
    const [answer] = this.solve({ quantity, screen: powerLaw(screen), direction }, { tolerance: TOLERANCE });
    const unit = quantity === 's4' ? 1 : fresnelTime;
    return { ...answer, value: unit * answer.value, error: unit * answer.error };
  }
}

/** For a user who asked for the line: why it is no stand-in for this link, if it is not. */
export function lineWarnings(
  error: LineError,
  lineOf: LineOf = (channel) => channel.oneDimensional,
): string[] {
  if (error.isSmall(lineOf)) return [];
  return [
    `the one-dimensional screen is a poor stand-in for this link: ${error.describe(lineOf)}; use the two-dimensional one`,
  ];
}
