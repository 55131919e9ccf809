// Split-step propagation against what is known: one screen cut into layers, weak stacks, and finer grids.
import {
  createFftSolver,
  createLink,
  createRegistry,
  defaultRegistry,
  type FftSolverOptions,
  gaussianInnerScale,
  type Problem,
  powerLaw,
  problemOf,
  type Screen,
  vonKarman,
} from '@screen/scintillation';
import { withStrength } from '@screen/structure';
import { Random } from '../../../packages/solvers-fft/src/numerics/random';
import type { Comparison } from './report';

export interface Sampling {
  readonly cases: number;
  readonly seed: number;
}

const show = (value: number) => Number(value.toPrecision(3));

/** The random choices of one case. */
class Draw {
  private readonly random: Random;

  constructor(...key: number[]) {
    this.random = new Random(...key);
  }

  between(low: number, high: number): number {
    return show(low + (high - low) * this.random.uniform());
  }

  spread(low: number, high: number): number {
    return show(low * (high / low) ** this.random.uniform());
  }

  oneOf<Item>(...items: Item[]): Item {
    return items[Math.floor(items.length * this.random.uniform())];
  }

  screen(dim: 1 | 2, U: number): [Screen, string] {
    const options = {
      dim,
      U,
      p: show(dim + this.between(1.2, 2.4)),
      axialRatio: dim === 2 ? this.oneOf(1, 1, 3) : 1,
    };
    const [model, scale] = this.oneOf<[(options: never) => Screen, object]>(
      [powerLaw, {}],
      [vonKarman, { muOuter: this.spread(0.02, 0.5) }],
      [gaussianInnerScale, { muInner: this.spread(2, 20) }],
    );
    return [model({ ...options, ...scale } as never), describe({ ...options, ...scale })];
  }

  receiver(): Pick<Problem, 'aperture' | 'sourceSize'> {
    return this.oneOf({}, {}, { aperture: this.spread(0.3, 5) }, { sourceSize: this.spread(0.2, 2) });
  }

  question(): Pick<Problem, 'quantity' | 'at'> {
    return this.oneOf<Pick<Problem, 'quantity' | 'at'>>(
      { quantity: 'correlation-length' },
      { quantity: 'correlation', at: [this.spread(0.1, 3)] },
      { quantity: 'scan-spectrum', at: [this.spread(0.3, 4)] },
    );
  }
}

const describe = (options: object) => JSON.stringify(options).replace(/["{}]/g, '').replaceAll(':', ' ');

function simulate(problem: Problem, tolerance: number, options: FftSolverOptions) {
  return createRegistry(createFftSolver(options)).solve(problem, { solver: 'fft', tolerance })[0];
}

function compare(problem: Problem, label: string, exact: number, seed: number): Comparison {
  const { quantity, screen } = problem;
  const simulated = simulate(problem, quantity === 's4' ? 0.01 : 0.03, { seed });
  const scale = quantity === 'correlation' ? 1 : exact;
  return { group: `dim ${screen.dim}, ${quantity}`, label, simulated, exact, scale };
}

/**
 * Three shares of one screen, all but at one distance and frozen or all but. The differences are too small to change the
 * answer, and large enough for the solver to sample the source and to follow each wind.
 */
export function* coincidentLayers({ cases, seed }: Sampling): Generator<Comparison> {
  for (let index = 0; index < cases; index++) {
    const draw = new Draw(1, seed, index);
    const [screen, label] = draw.screen(index % 2 ? 1 : 2, draw.spread(0.05, 15));
    const asked = { ...draw.receiver(), ...(index % 4 < 2 ? { quantity: 's4' as const } : draw.question()) };
    const [{ value }] = defaultRegistry.solve({ ...asked, screen }, { tolerance: 3e-4 });
    const part = (share: number) => withStrength(screen, share * screen.U);
    const layers = [
      { screen: part(0.3), distance: 1 + 1e-6, velocity: [draw.oneOf(1, 1 + 1e-6), 0] as const },
      { screen: part(0.2), distance: 1 - 1e-6 },
    ];
    const problem = { ...asked, screen: part(0.5), layers };
    yield compare(problem, `${label}, ${describe(asked)}`, value, 1000 * seed + index);
  }
}

/** Screens of different models, distances and winds, so weak that their spectra add. */
export function* weakStacks({ cases, seed }: Sampling): Generator<Comparison> {
  for (let index = 0; index < cases; index++) {
    const draw = new Draw(2, seed, index);
    const dim = index % 2 ? 1 : 2;
    const [screen] = draw.screen(dim, 1e-4);
    const layers = Array.from({ length: draw.oneOf(1, 2, 4) }, () => ({
      screen: draw.screen(dim, draw.spread(3e-5, 3e-4))[0],
      distance: draw.spread(0.03, 3),
      velocity: [draw.between(-2, 2), dim === 1 ? 0 : draw.between(-1, 1)] as const,
    }));
    const asked = { ...draw.receiver(), ...(index % 4 < 2 ? { quantity: 's4' as const } : draw.question()) };
    const problem = { ...asked, screen, layers };
    const [{ value }] = defaultRegistry.solve(problem, { solver: 'weak', tolerance: 1e-3 });
    const label = `dim ${dim}, layers at ${layers.map(({ distance }) => distance)}, ${describe(asked)}`;
    yield compare(problem, label, value, 1000 * seed + index);
  }
}

/** Everyday paths in strong scatter, on grids made poor on purpose, against the solver's own choice. */
export function* poorStackGrids({ cases, seed }: Sampling): Generator<Comparison> {
  for (let index = 0; index < cases; index++) {
    const draw = new Draw(3, seed, index);
    const options = draw.oneOf<object>(
      { pathLength: 2000, cn2: draw.spread(1e-14, 1e-13), wave: draw.oneOf('plane', 'spherical') },
      { pathLength: 2000, cn2: draw.spread(1e-14, 6e-14), aperture: draw.spread(0.02, 0.1) },
      { profile: 'hv57', elevation: draw.spread(10, 30) },
    );
    const { twoDimensional } = createLink({ wavelength: '1550nm', screens: 8, ...options }).channels[0];
    const problem: Problem = { ...problemOf(twoDimensional), quantity: 's4' };
    const best = simulate(problem, 0.006, { seed: 1000 * seed + index });
    for (const step of [0.1, 0.2, 0.4]) {
      const grid = { size: 64, step };
      const poor = simulate(problem, 0.01, { ...grid, seed, realisations: 200, onWarning() {} });
      const simulated = { value: poor.value, error: Math.hypot(poor.error, best.error) };
      yield { group: `step ${step}`, label: describe({ ...options, ...grid }), simulated, exact: best.value };
    }
  }
}
