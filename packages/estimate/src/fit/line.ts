import type { BoundSolve, Solve } from '../solve';
import { SpectrumModel } from './model';
import type { Settings } from './options';
import { type Method, searchDouble, searchSingle } from './search';

/** Fits one-dimensional screens. */
export function lineMethod(anySolve: Solve, { tolerance }: Settings): Method {
  const solve: BoundSolve = (problem) => anySolve(problem, { tolerance });
  return {
    solve,
    searchFor: ({ expected, whittle, hints }) => ({
      single(space) {
        const model = new SpectrumModel(space, expected, solve);
        return { ...searchSingle(model, whittle, hints), model };
      },
      double(space, single) {
        const model = new SpectrumModel(space, expected, solve);
        return { ...searchDouble(model, whittle, hints, single.model.space.values(single.point)), model };
      },
      refine: (found) => found,
      assumptions: () => [],
    }),
  };
}
