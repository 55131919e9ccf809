import type { Estimate } from '@screen/core';
import type { Route } from '../../route';
import { Axes } from '../axes';
import { WeakTail } from '../far-ends/weak-tail';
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
  cost: (problem) => (problem.quantity === 'scan-spectrum' ? tableCost(problem) : undefined),
  solve({ screen, at = [], direction = 0 }, context) {
    const { tolerance, budget } = context;
    const axes = new Axes(screen);
    const above = new WeakTail(axes, 1);
    let tables: SpectrumTable[] | undefined;

    function fromTable(k: number): Estimate {
      tables ??= [tolerance, tolerance / DIP_MARGIN].map(
        (accuracy) => new SpectrumTable(axes, context, accuracy),
      );
      let best = scanAcross(tables[0], above, direction - axes.turn, k, Infinity, 0.1);
      const size = () => Math.abs(wholeOf(best, k));
      for (const table of tables) {
        for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
          const maxError = (tolerance * (size() || best.error)) / 4 ** attempt;
          const sample = scanAcross(table, above, direction - axes.turn, k, maxError);
          if (sample.error <= best.error || (attempt === 0 && table === tables[0])) best = sample;
          if (best.error <= tolerance * size()) return { value: size(), error: best.error };
        }
        if (!(best.error <= DIP_MARGIN * tolerance * size())) break;
      }
      // A spectrum is not negative: a sum that is has at least that much error.
      const value = wholeOf(best, k);
      return { value: Math.max(value, 0), error: Math.max(best.error, -value) };
    }
    const isFaster = at.length <= MOST_LINES[axes.span > 0 ? 'elongated' : 'round'];
    const byProduct = isFaster ? productScan(axes, direction, context) : undefined;
    return at.map((k) => {
      const before = budget.spent;
      budget.spend(1);
      return { ...(byProduct?.(k) ?? fromTable(k)), evaluations: budget.spent - before };
    });
  },
};
