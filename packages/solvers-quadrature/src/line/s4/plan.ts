import type { Screen } from '@screen/structure';
import {
  EARLIEST_FADE,
  type Ripple,
  roughRytovVariance,
  type StructureTable,
  tabulateFaded,
} from '@screen/structure/internal';
import type { RouteContext } from '../../route';
import { type Fade, type Loss, NO_LOSS } from './fading';
import { higherResonances } from './higher-resonances';
import { areNeighbours, meanSquareBound } from './mean-square';
import { CLEAR, resonance, resonanceBound } from './resonance';

/** Resolving a resonance costs as the fourth power of its wavenumber: little below here, too much above there. */
const CHEAP = 4;
const AFFORDABLE = 32;
/** Up to this centre, a later fade is cheaper than the integral of the mean square. */
const QUICK_FADE = 165;
/** Beyond this centre, that integral is too dear. */
const LATEST_AVERAGED = 500;
/** No other loss is worth a fade beyond this, whose cost goes as its square. */
const LATEST_FADE = 2000;
/** The integral of a mean square misses less than this over the centre of the fade, as a share of its bound. */
const HIGHER_ORDERS = 0.1;
/** An error of one part in this many of the tolerance on S4² is not worth reducing. */
const PARTS = 8;
/** S4² may be off by twice the tolerance. The fades may take this many of those parts. */
const ALLOWANCE = 11;

/** Where each ripple is faded, and what that takes from S4². */
export interface FadePlan {
  readonly fades: readonly Fade[];
  /** Of the mean square of `averaged`, this holds only the error of the method. */
  readonly loss: Loss;
  /** The fades whose mean square has to be integrated, */
  readonly averaged: readonly Fade[];
  /** and the error that this integral may have. */
  readonly negligible: number;
}

/** The fade leaks less the later it comes. */
export function earliestFade(tolerance: number): number {
  return EARLIEST_FADE * (tolerance < 1e-8 ? 2 : 1);
}

/** Fades each ripple as early as the tolerance allows. A fade loses resonances, and a mean square. */
export function planFades(screen: Screen, context: RouteContext): FadePlan {
  const planner = new Planner(screen, context);
  const { fades, negligible } = planner;
  // The dearest remedy comes last, for one ripple at a time, and only if the sum of all errors calls for it.
  for (;;) {
    planner.delay();
    const { loss, blame } = planner.assess();
    const open = fades.filter((fade) => fade.ripple.mu <= AFFORDABLE && !planner.isResolved(fade));
    const worst = open.sort((a, b) => blame(b) - blame(a))[0];
    if (!worst || loss.error <= ALLOWANCE * negligible || blame(worst) < loss.error / (4 * fades.length))
      return { fades, loss, averaged: fades.filter((fade) => planner.averaged.has(fade)), negligible };
    // Slower ripples then cost nothing more to resolve.
    for (const fade of open)
      if (fade.ripple.mu <= worst.ripple.mu) fade.centre = planner.pastResonance(fade.ripple.mu);
  }
}

class Planner {
  readonly fades: Fade[];
  readonly negligible: number;
  averaged = new Set<Fade>();
  /** The table of the first choice of fades, which is good enough to weigh what any fade loses. */
  private readonly table: StructureTable;
  private readonly resonances = new Map<Ripple, Loss>();

  constructor(
    private readonly screen: Screen,
    private readonly context: RouteContext,
  ) {
    const { tolerance } = context;
    const firstChoice = (mu: number) => (mu > CHEAP ? earliestFade(tolerance) : this.pastResonance(mu));
    this.table = tabulateFaded(screen.shape, firstChoice);
    this.fades = this.table.tapered.map((ripple) => ({ ripple, centre: firstChoice(ripple.mu) }));
    this.negligible = this.fades.length && (tolerance * -Math.expm1(-roughRytovVariance(screen))) / PARTS;
  }

  pastResonance(mu: number): number {
    return earliestFade(this.context.tolerance) + 3.5 * mu * mu;
  }

  isResolved({ ripple, centre }: Fade): boolean {
    return centre >= this.pastResonance(ripple.mu);
  }

  /** Moves the fades outwards where that is cheap, and finds the mean squares that are left to integrate. */
  delay(): void {
    const { table, fades, negligible } = this;
    const { U } = this.screen;
    for (const { error, keptBy } of higherResonances(table, U, fades)) {
      if (error > negligible && keptBy.every(({ fade, centre }) => centre <= this.latest(fade)))
        for (const { fade, centre } of keptBy) fade.centre = Math.max(fade.centre, centre);
    }
    const isLarge = (fade: Fade) => meanSquareBound(table, U, fade) > negligible;
    const quick = (fade: Fade) => Math.max(fade.centre, Math.min(QUICK_FADE, this.latest(fade)));
    const large = fades.filter(isLarge);
    const early = fades.filter(({ centre }) => centre <= LATEST_AVERAGED);
    this.averaged = new Set(
      early.filter((fade) => large.includes(fade) && isLarge({ ...fade, centre: quick(fade) })),
    );
    for (const fade of this.averaged)
      for (const other of early) if (areNeighbours(fade, other)) this.averaged.add(other);
    for (const fade of large) {
      const latest = Math.min(this.latest(fade), this.averaged.has(fade) ? LATEST_AVERAGED : Infinity);
      while (fade.centre < latest && this.meanSquareError(fade, fade) > negligible)
        fade.centre = Math.min(latest, 1.5 * fade.centre);
    }
  }

  /** The sum of the losses, and the part of its error that each fade has a hand in. */
  assess() {
    const { table, fades, screen } = this;
    const higher = higherResonances(table, screen.U, fades);
    const own = fades.map((fade) => this.resonance(fade));
    const squares = fades.map((fade) =>
      fades.reduce(
        (sum, other) => sum + (areNeighbours(fade, other) ? this.meanSquareError(fade, other) : 0),
        0,
      ),
    );
    const loss = { term: 0, error: squares.reduce((sum, square) => sum + square, 0) };
    for (const { term, error } of [...own, ...higher]) {
      loss.term += term;
      loss.error += error;
    }
    const blame = (fade: Fade) =>
      higher
        .filter(({ keptBy }) => keptBy.some((kept) => kept.fade === fade && kept.centre > fade.centre))
        .reduce(
          (sum, { error }) => sum + error,
          own[fades.indexOf(fade)].error + squares[fades.indexOf(fade)],
        );
    return { loss, blame };
  }

  private resonance(fade: Fade): Loss {
    if (this.isResolved(fade)) return NO_LOSS;
    const { table, screen, negligible, resonances } = this;
    const { ripple, centre } = fade;
    const bound = resonanceBound(table, screen.U, ripple);
    if (bound <= negligible / 4 || centre > CLEAR * ripple.mu ** 2) return { term: 0, error: bound };
    const loss = resonances.get(ripple) ?? resonance(table, screen, ripple, negligible, this.context);
    resonances.set(ripple, loss);
    return loss;
  }

  /** What is unknown of the mean product of two ripples, which add up by their amplitudes. */
  private meanSquareError(first: Fade, second: Fade): number {
    const isAveraged = this.averaged.has(first) && this.averaged.has(second);
    const unknown = (fade: Fade) =>
      meanSquareBound(this.table, this.screen.U, fade) * (isAveraged ? HIGHER_ORDERS / fade.centre : 1);
    return first === second ? unknown(first) : Math.sqrt(unknown(first)) * Math.sqrt(unknown(second));
  }

  /** A fade may not run into the ripple's own resonance, if that matters and is not resolved. */
  private latest(fade: Fade): number {
    const { ripple, centre } = fade;
    const isFree =
      this.isResolved(fade) || resonanceBound(this.table, this.screen.U, ripple) <= this.negligible;
    return Math.max(centre, Math.min(LATEST_FADE, isFree ? Infinity : CLEAR * ripple.mu ** 2));
  }
}
