import type { Estimate } from '@screen/core';
import type { Route } from '../route';
import { Axes } from './axes';
import { withRipple } from './sample';
import { scanAcross } from './scan';
import { SpectrumTable, tableCost } from './table';
import { WeakTail } from './weak-tail';

const ATTEMPTS = 3;
/** At a dip of the Fresnel ripple the samples around it are larger than the result, and so are their errors. */
const DIP_MARGIN = 300;

export const scanSpectrumRoute: Route = {
  cost: (problem) => (problem.quantity === 'scan-spectrum' ? tableCost(problem) : undefined),
  solve({ screen, at = [], direction = 0 }, context) {
    const { tolerance, budget } = context;
    const axes = new Axes(screen);
    const above = new WeakTail(axes, 1);
    const tables = [tolerance, tolerance / DIP_MARGIN].map(
      (accuracy) => new SpectrumTable(axes, context, accuracy),
    );

    function estimate(k: number): Estimate {
      let best = scanAcross(tables[0], above, direction - axes.turn, k, Infinity, 0.1);
      const size = () => Math.abs(withRipple(best, k));
      for (const table of tables) {
        for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
          const allowance = (tolerance * (size() || best.error)) / 4 ** attempt;
          const sample = scanAcross(table, above, direction - axes.turn, k, allowance);
          if (sample.error <= best.error || (attempt === 0 && table === tables[0])) best = sample;
          if (best.error <= tolerance * size()) return { value: size(), error: best.error };
        }
        if (!(best.error <= DIP_MARGIN * tolerance * size())) break;
      }
      // A spectrum is not negative: a sum that is has at least that much error.
      const value = withRipple(best, k);
      return { value: Math.max(value, 0), error: Math.max(best.error, -value) };
    }
    return at.map((k) => {
      const before = budget.spent;
      budget.spend(1);
      return { ...estimate(k), evaluations: budget.spent - before };
    });
  },
};
