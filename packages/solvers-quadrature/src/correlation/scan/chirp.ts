import {
  filonPanel,
  legendreCoefficients,
  PANEL_SIZE,
  type Piece,
  panelNodes,
  placePanel,
} from '@screen/quadrature/internal';

export type Amplitude = (s: number) => { readonly re: number; readonly im: number };

/** Within this distance of the stationary point the phase turns slowly enough to be sampled. */
const NEAR = 1.5;
const MAX_DEPTH = 12;

const [real, imaginary, series] = Array.from({ length: 3 }, () => new Float64Array(PANEL_SIZE));

/** Van der Corput's bound on {@link chirpPieces}, for an amplitude of at most 1 that turns once at most. */
export function chirpBound(from: number, to: number, centre: number): number {
  return Math.min(to - from, 3, 2 / Math.max(0, from - centre, centre - to));
}

/** ∫ amplitude(s) exp(i s (s − 2 centre)) ds over [from, to], at a cost that grows only with ln(to − from). */
export function chirpPieces(amplitude: Amplitude, from: number, to: number, centre: number): Piece[] {
  const start = Math.max(from, Math.min(to, centre));
  const pieces: Piece[] = [];
  for (const end of [from, to]) {
    const side = {
      amplitude,
      start,
      sign: Math.sign(end - start),
      gap: Math.abs(start - centre),
      phase: start * (start - 2 * centre),
    };
    for (let offset = 0, length = Math.abs(end - start); offset < length; ) {
      const next = Math.min(length, offset + Math.max(NEAR, 0.8 * (side.gap + offset)));
      pieces.push(piece(side, offset, next, 0));
      offset = next;
    }
  }
  return pieces;
}

/** The points start + sign · y, which lie gap + y from the centre and have the phase `phase` + y (y + 2 gap). */
interface Side {
  readonly amplitude: Amplitude;
  readonly start: number;
  readonly sign: number;
  readonly gap: number;
  readonly phase: number;
}

function piece(side: Side, from: number, to: number, depth: number): Piece {
  const result = side.gap + from < NEAR ? sampledPhase(side, from, to) : phaseAsVariable(side, from, to);
  const middle = (from + to) / 2;
  if (depth < MAX_DEPTH)
    result.split = () => [piece(side, from, middle, depth + 1), piece(side, middle, to, depth + 1)];
  return result;
}

function sampledPhase({ amplitude, start, sign, gap, phase }: Side, from: number, to: number): Piece {
  const half = (to - from) / 2;
  for (let i = 0; i < PANEL_SIZE; i++) {
    const y = from + half + half * panelNodes[i];
    const { re, im } = amplitude(start + sign * y);
    const [cos, sin] = [Math.cos(y * (y + 2 * gap)), Math.sin(y * (y + 2 * gap))];
    real[i] = re * cos - im * sin;
    imaginary[i] = re * sin + im * cos;
  }
  return placePanel(complexFilon(0), half, phase);
}

function phaseAsVariable({ amplitude, start, sign, gap, phase }: Side, from: number, to: number): Piece {
  const low = from * (from + 2 * gap);
  const half = ((to - from) * (to + from + 2 * gap)) / 2;
  for (let i = 0; i < PANEL_SIZE; i++) {
    const turned = low + half + half * panelNodes[i];
    const distance = Math.sqrt(gap * gap + turned);
    const { re, im } = amplitude(start + (sign * turned) / (gap + distance));
    real[i] = re / (2 * distance);
    imaginary[i] = im / (2 * distance);
  }
  return placePanel(complexFilon(half), half, phase + low + half);
}

function complexFilon(omega: number) {
  const a = filonPanel(legendreCoefficients(real, series), omega);
  const b = filonPanel(legendreCoefficients(imaginary, series), omega);
  return { re: a.re - b.im, im: a.im + b.re, error: a.error + b.error };
}
