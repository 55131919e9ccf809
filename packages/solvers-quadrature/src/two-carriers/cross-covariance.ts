// R₁₂(ξ) = ∫₀^∞ I₁₂(μ) cos μξ dμ/π. The panels of I₁₂ are computed when a lag first needs them, and serve all lags.
// Both ends of the range are bounded, and moved outwards while their bounds matter.
import type { Estimate } from '@screen/core';
import type { SecondCarrier } from '@screen/core/internal';
import { sum } from '@screen/numerics/internal';
import { type Piece, refine } from '@screen/quadrature/internal';
import type { Screen } from '@screen/structure';
import { BandPower, breaksOf } from '@screen/structure/internal';
import { deferred } from '../pieces';
import type { RouteContext } from '../route';
import { CrossSpectrum } from './cross-spectrum';
import { type Kernel, nodesOf, WavePanel, waveBound } from './wave-panel';
import { Waves } from './waves';

// The sizes of the first panels are empirical, and change only the count of evaluations.
const FIRST_RATIO = 30;
const UPWARD_RATIO = 5;
const RADIANS_PER_PANEL = 14;
/** Below this wavenumber a steep P is about to overflow. */
const LOWEST = 1e-40;
const HIGHEST = 1e9;
/** Below this spread of γ₁₂, the spectrum is near its weak limit at all lower wavenumbers. */
const WEAK = 0.1;
/** The allowed error is shared among about this many panels, and e-folds of μ. */
const SHARES = 20;
const MAX_PANELS = 200;
/** No panel is halved after this many evaluations, a second or two: only the ringing of a sharp inner scale gets there. */
const MAX_EVALUATIONS = 2e6;

export class CrossCovariance {
  private readonly waves: Waves;
  private readonly bands: BandPower;
  private readonly panels = new Map<string, WavePanel[]>();
  /** Where I₁₂ has a kink, or is divided into other waves. */
  private readonly edges: number[];
  private readonly start: number;
  private readonly workLimit: number;
  /** The error in πR₁₂ of one panel's integration, and of the samples of one e-fold of μ. */
  private readonly share: number;

  /** `maxError` is the absolute error that the samples of I₁₂ are made for. */
  constructor(
    private readonly screen: Screen,
    private readonly carrier: SecondCarrier,
    maxError: number,
    private readonly context: RouteContext,
  ) {
    this.bands = new BandPower(screen);
    this.waves = new Waves(carrier, context.tolerance);
    const { fast, clearOfZero, clearOfEachOther } = this.waves;
    this.edges = [...breaksOf(screen.shape), clearOfZero, clearOfEachOther].sort((x, y) => x - y);
    this.workLimit = context.budget.spent + MAX_EVALUATIONS;
    this.share = (Math.PI * maxError) / SHARES;
    // The first panel ends at the Fresnel scale, or where the carriers still share something.
    let start = Math.sqrt(2 / fast);
    while (start > LOWEST && this.spectrumAt(start).least > 3) start /= 2;
    this.start = start;
  }

  /** To the error that is `allowed` for its value, if that is not far below `maxError`. */
  at(kernel: Kernel, allowed: (value: number) => number): Estimate {
    const pieces = [...this.downward(this.start, FIRST_RATIO, kernel), ...this.upward(this.start, kernel)];
    const { re, error } = refine(pieces, (total) => Math.PI * allowed(total.re / Math.PI), MAX_PANELS);
    return { value: re / Math.PI, error: error / Math.PI };
  }

  /** The panel below `to`, and a bound on the rest: the weak limit's 4 a P sin sin ≤ a b P μ⁴, or I₁₂ at the end. */
  private downward(to: number, ratio: number, kernel: Kernel): Piece[] {
    const from = Math.max(to / ratio, this.edges.findLast((edge) => edge < to) ?? 0);
    const { a, b } = this.carrier;
    const weak = Math.PI * a * b * this.bands.moment(4, 0, -Infinity, Math.log(from));
    const { least, spread } = this.spectrumAt(from);
    const isWeak = least + spread < WEAK || from < LOWEST;
    const bound = isWeak ? 1.1 * weak + from * this.panelsOn(from, to)[0].first : Infinity;
    const further = () => this.downward(from, Math.min(ratio ** 1.5, 1e4), kernel);
    return [deferred(bound, from < LOWEST ? undefined : further), this.piece(from, to, kernel)];
  }

  /** The panel above `from`, and a bound on the rest. */
  private upward(from: number, kernel: Kernel): Piece[] {
    const reach = Math.min(UPWARD_RATIO * from, this.waves.reach(from, RADIANS_PER_PANEL));
    const edge = this.edges.find((each) => each > from) ?? Infinity;
    // No sliver is left before an edge.
    const to = edge < 1.1 * reach ? edge : reach;
    const piece = this.piece(from, to, kernel);
    const further = to < HIGHEST ? () => this.upward(to, kernel) : undefined;
    return [piece, deferred(this.boundAbove(this.panelsOn(from, to), to, kernel), further)];
  }

  /** Beyond the last `panels`, which end at `to`: γ₁₂ damps the waves, or they cancel themselves, or P has too little left. */
  private boundAbove(panels: readonly WavePanel[], to: number, kernel: Kernel): number {
    const { least, gamma } = this.spectrumAt(to);
    const damped = 10 * (1 + this.waves.fast * to * to) * Math.exp(-least);
    // The amplitude of two waves together can pass through zero, so it bounds nothing.
    if (panels.length === 1) return damped;
    const cancelled = sum(
      panels.map(({ chirp, last }) => (chirp ? last * waveBound(chirp, to, Infinity, kernel) : Infinity)),
    );
    // Once γ₁₂ changes little over a radian, I₁₂ is near its far tail, which is within ±4 a P.
    const isFar = gamma.at(gamma.inner + 1 / to) - gamma.at(gamma.inner) < WEAK;
    const power = 4 * Math.PI * this.carrier.a * this.bands.moment(0, 0, Math.log(to), Infinity);
    const faint = isFar ? power + to * sum(panels.map(({ last }) => last)) : Infinity;
    return Math.min(damped, cancelled, faint);
  }

  private piece(from: number, to: number, kernel: Kernel): Piece {
    const piece: Piece = { re: 0, im: 0, error: 0 };
    let misfit = 0;
    for (const panel of this.panelsOn(from, to)) {
      const part = panel.transform(kernel, this.share);
      piece.re += part.value;
      piece.error += part.error;
      misfit += part.misfit;
    }
    const middle = Math.sqrt(from) * Math.sqrt(to);
    const halves = () => [this.piece(from, middle, kernel), this.piece(middle, to, kernel)];
    const canHalve = () => this.context.budget.spent < this.workLimit || this.panels.has(`${from} ${middle}`);
    if (misfit > piece.error / 4)
      piece.split = () => (canHalve() ? halves() : [{ ...piece, split: undefined }]);
    return piece;
  }

  /** One for each wave. */
  private panelsOn(from: number, to: number): WavePanel[] {
    const key = `${from} ${to}`;
    const known = this.panels.get(key);
    if (known) return known;
    const spectra = nodesOf(from, to).map((mu) => this.spectrumAt(mu));
    const panels = this.waves.from(from).map((wave) => {
      const amplitudes = spectra.map((each) => each.amplitude(wave, this.share / each.mu));
      return new WavePanel(wave.chirp, from, to, amplitudes);
    });
    this.panels.set(key, panels);
    return panels;
  }

  private spectrumAt(mu: number): CrossSpectrum {
    return new CrossSpectrum(this.screen, this.carrier, mu, this.context);
  }
}
