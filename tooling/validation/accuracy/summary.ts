import { DEFAULT_TOLERANCE } from '@screen/scintillation';
import { type Case, DOMAIN, type Family, type Sampling } from './cases';
import { CHECKS, type Check, type Measured, type Trial } from './checks';

/** The answers that fell in one cell of the map, or in one family of screens. */
interface Tally {
  answers: number;
  converged: number;
  /** Marked as converged, but beyond the tolerance. */
  wrong: number;
  /** The greatest relative distance of a converged answer from the tighter solve. */
  worst: number;
}

const STRENGTH_EDGES = Array.from({ length: 11 }, (_, i) => DOMAIN.log10U[0] + 2 * i);
const ALPHA_EDGES = Array.from({ length: 9 }, (_, i) => i / 2);

/** What a campaign found, in the form that the manual's accuracy page draws. */
export class Summary {
  cases = 0;
  readonly checks = Object.entries(CHECKS).map(([check, meaning]) => ({
    check: check as Check,
    meaning,
    tried: 0,
    failed: 0,
  }));
  private readonly solvers: Record<string, number> = {};
  private readonly families = new Map<
    string,
    Tally & { quantity: Measured; family: Family | 'past-cut-off' }
  >();
  private readonly cells = new Map<string, Tally & { quantity: Measured; column: number; row: number }>();

  constructor(private readonly sampling: Sampling) {}

  add({ family, model, mu }: Case, trials: readonly Trial[]): void {
    this.cases++;
    const column = binOf(Math.log10(model.U), STRENGTH_EDGES);
    const row = binOf((model.p ?? model.p2 ?? 0) - this.sampling.dim, ALPHA_EDGES);
    for (const trial of trials) {
      const { quantity, solver } = trial;
      if (solver) this.solvers[solver] = (this.solvers[solver] ?? 0) + 1;
      for (const entry of this.checks) {
        const findings = trial.findings.filter(({ check }) => check === entry.check);
        entry.tried += findings.length;
        entry.failed += findings.filter(({ fault }) => fault !== undefined).length;
      }
      // There I falls faster than any power, soon below rounding, and no relative tolerance can be met.
      const pastCutOff = quantity === 'spectrum' && mu > (model.muInner ?? Infinity);
      count(this.families, { quantity, family: pastCutOff ? 'past-cut-off' : family }, trial);
      count(this.cells, { quantity, column, row }, trial);
    }
  }

  byFamily() {
    return sorted(this.families);
  }

  toJSON() {
    const { cases, checks, solvers } = this;
    const map = { log10U: STRENGTH_EDGES, alpha: ALPHA_EDGES, cells: sorted(this.cells) };
    const { dim, seed, corners } = this.sampling;
    const run = { dim, seed, corners, tolerance: DEFAULT_TOLERANCE, cases };
    return { version: 1, ...run, checks, solvers, families: this.byFamily(), map };
  }
}

function binOf(value: number, edges: readonly number[]): number {
  return edges.slice(1, -1).filter((edge) => edge <= value).length;
}

function count<Key extends object>(
  tallies: Map<string, Tally & Key>,
  key: Key,
  { findings, distance }: Trial,
): void {
  const name = Object.values(key).join();
  const tally = tallies.get(name) ?? { ...key, answers: 0, converged: 0, wrong: 0, worst: 0 };
  tallies.set(name, tally);
  tally.answers++;
  if (findings.some(({ check, fault }) => check === 'converged' && !fault)) tally.converged++;
  if (findings.some(({ check, fault }) => check === 'right' && fault)) tally.wrong++;
  tally.worst = Math.max(tally.worst, Number(distance.toPrecision(2)));
}

function sorted<T>(tallies: Map<string, T>): T[] {
  return [...tallies].sort(([a], [b]) => a.localeCompare(b, 'en')).map(([, tally]) => tally);
}
