import { type Answer, type AnyProblem, InputError, type Solver } from '@screen/core';
import { createRegistry, type Registry, type SolveOptions } from '@screen/registry';
import { createFftSolver, defaultRegistry } from '@screen/scintillation';
import { powerLaw, type Screen } from '@screen/structure';
import { Catalog } from './catalog';
import { type ModelValues, modelFlags, type SolverValues } from './flags';
import { loadPlugins } from './plugins';

export { directionFlags, modelFlags, solverFlags } from './flags';

/** What the model and solver flags ask for. */
export interface Engine {
  /** For the functions of `@screen/scintillation`. The registry has the plug-ins' solvers. */
  readonly options: SolveOptions & { registry: Registry };
  readonly catalog: Catalog;
  /** The screen of the flags, with any of their values replaced: `screen({ U: 1 })`. */
  screen(replaced?: ModelValues): Screen;
  /** Solves with `--solver` and `--tol`, unless `options` says otherwise. */
  solve(problem: AnyProblem, options?: SolveOptions): Answer[];
}

/** Flags are plain data, so a worker can be sent them and load the same engine. */
export async function loadEngine(flags: ModelValues & SolverValues, warn = console.warn): Promise<Engine> {
  const { models, solvers } = await loadPlugins(flags.plugin ?? []);
  // Only those that are given, because they are copied for every row of a table.
  const defaults: ModelValues = Object.fromEntries(
    Object.entries(flags).filter(([key, value]) => key in modelFlags && value !== undefined),
  );
  if (flags.phaseSpectrum !== undefined) {
    if (flags.model !== undefined) {
      throw new InputError(
        `model = "${flags.model}" cannot go with phaseSpectrum: give one or the other`,
        'model',
      );
    }
    const table = await (await import('./phase-spectrum')).readPhaseSpectrum(flags.phaseSpectrum);
    models.push(table);
    defaults.model = table.definition.name;
    if (flags.rinoU === undefined) defaults.U ??= 1;
  }
  const catalog = new Catalog(models);
  const options = solveOptions(flags, solvers, warn);
  const { registry } = options;
  // A screen that needs no solving, so that a bad --solver or --tol is refused before any work.
  registry.solve({ quantity: 's4', screen: powerLaw({ U: 0, p: 3 }) }, options);
  return {
    options,
    catalog,
    screen: (replaced) => catalog.screen(replaced ? { ...defaults, ...replaced } : defaults),
    solve: (problem, more) => registry.solve(problem, more ? { ...options, ...more } : options),
  };
}

function solveOptions(
  { solver, tol, fft }: SolverValues,
  plugins: Solver[],
  onWarning: (message: string) => void,
) {
  if (!fft) return { registry: defaultRegistry.with(...plugins), solver, tolerance: tol };
  const tuned = createFftSolver({ ...fft, onWarning });
  if (solver !== undefined && solver !== tuned.name) {
    throw new InputError(
      `solver = "${solver}" cannot go with --fft, which asks for the solver fft`,
      'solver',
    );
  }
  const others = defaultRegistry.solvers.filter(({ name }) => name !== tuned.name);
  return { registry: createRegistry(...others, tuned, ...plugins), solver: tuned.name, tolerance: tol };
}

/** `--direction` in the radians that the libraries take. */
export function directionOf(degrees: number | undefined, { dim }: Screen): number | undefined {
  if (!degrees) return undefined;
  if (dim === 2) return (degrees * Math.PI) / 180;
  throw new InputError(
    `direction = ${degrees} needs dim = 2: a one-dimensional screen has one direction`,
    'direction',
  );
}
