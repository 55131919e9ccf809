import type { Estimate } from '@screen/core';
import { AveragingFilter } from '@screen/structure/internal';
import { FILTERS, type Route } from '../../route';
import { Axes } from '../axes';
import { WeakTail } from '../far-ends/weak-tail';
import { filteredScan } from '../filtered/scan';
import { productScan } from '../product';
import { wholeOf } from '../sample';
import { SpectrumTable, tableCost } from '../table';
import { scanAcross } from './across';

const ATTEMPTS = 3;
/** Empirical: at a dip of the Fresnel oscillation the samples around it, and their errors, are larger than the result. */
const DIP_MARGIN = 300;

/** Product rules share nothing between lines. Beyond this many, the table is faster; a round screen's has one ray. */
const MOST_LINES = { elongated: 150, round: 5 };

export const scanSpectrumRoute: Route = {
  supports: FILTERS,
  cost: (problem) => (problem.quantity === 'scan-spectrum' ? tableCost(problem) : undefined),
  solve(problem, context) {
    const { screen, at = [], direction = 0 } = problem;
    const filter = AveragingFilter.of(screen.dim, problem);
    const { tolerance, budget } = context;
    const axes = new Axes(screen);
    const above = new WeakTail(axes, 1);
    let tables: SpectrumTable[] | undefined;

    /** Without the factor exp(−σ²k²) of a source, which can underflow. */
    function scan(table: SpectrumTable, k: number, maxError: number, roughly?: number): Estimate {
      if (filter) return filteredScan(table, above, filter, direction - axes.turn, k, maxError, roughly);
      const sample = scanAcross(table, above, direction - axes.turn, k, maxError, roughly);
      return { value: wholeOf(sample, k), error: sample.error };
    }

    function fromTable(k: number): Estimate {
      tables ??= [tolerance, tolerance / DIP_MARGIN].map(
        (accuracy) => new SpectrumTable(axes, context, accuracy),
      );
      let best = scan(tables[0], k, Infinity, 0.1);
      const size = () => Math.abs(best.value);
      for (const table of tables) {
        for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
          const maxError = (tolerance * (size() || best.error)) / 4 ** attempt;
          const sample = scan(table, k, maxError);
          if (sample.error <= best.error || (attempt === 0 && table === tables[0])) best = sample;
          if (best.error <= tolerance * size()) return { value: size(), error: best.error };
        }
        if (!(best.error <= DIP_MARGIN * tolerance * size())) break;
      }
      // A spectrum is not negative: a sum that is has at least that much error.
      return { value: Math.max(best.value, 0), error: Math.max(best.error, -best.value) };
    }
    const isFaster = at.length <= MOST_LINES[axes.span > 0 ? 'elongated' : 'round'];
    const byProduct = isFaster ? productScan(axes, direction, context, filter) : undefined;
    return at.map((k) => {
      const before = budget.spent;
      budget.spend(1);
      const source = filter?.ofSource(k) ?? 1;
      const { value, error } = source > 0 ? (byProduct?.(k) ?? fromTable(k)) : { value: 0, error: 0 };
      return { value: source * value, error: source * error, evaluations: budget.spent - before };
    });
  },
};
