// The spans of a parabolic coordinate, whose natural measure is its square root.
import {
  interpolationError,
  legendreCoefficients,
  PANEL_SIZE,
  panelNodes,
  panelWeights,
} from '@screen/quadrature/internal';
import { Span, TAIL_WIDTH } from '../integral/span';

const coefficients = new Float64Array(PANEL_SIZE);

/** The wave may turn this far on a {@link RootSpan}. */
const ROOT_RADIANS = 3;
/** The ratio of successive edges on the way out. */
const GROWTH = 4;

/** A span from 0, for a function that goes as 1/√x there: its nodes are those of √x. */
class RootSpan extends Span {
  constructor(to: number, frequency: number) {
    super(0, to, frequency);
    for (let i = 0; i < PANEL_SIZE; i++) {
      const root = (1 + panelNodes[i]) / 2;
      this.nodes[i] = to * root * root;
      this.re[i] = to * root * panelWeights[i] * Math.cos(frequency * this.nodes[i]);
      this.im[i] = to * root * panelWeights[i] * Math.sin(frequency * this.nodes[i]);
    }
  }

  override split(x: number): Span[] {
    return [new RootSpan(x, this.frequency), new Span(x, this.to, this.frequency)];
  }

  override error(values: ArrayLike<number>): number {
    const smooth = panelNodes.map((node, i) => values[i] * (1 + node));
    return this.to * interpolationError(legendreCoefficients(smooth, coefficients));
  }
}

/** Spans from 0 to infinity. The first ends by `start`, and the tail begins no earlier than `smoothFrom`. */
export function parabolicAxis(frequency: number, start: number, smoothFrom: number): Span[] {
  const width = TAIL_WIDTH / Math.abs(frequency);
  let edge = Math.min(ROOT_RADIANS / Math.abs(frequency), start);
  const spans: Span[] = [new RootSpan(edge, frequency)];
  for (; edge < Math.max(width, smoothFrom); edge *= GROWTH)
    spans.push(new Span(edge, GROWTH * edge, frequency));
  return [...spans, new Span(edge, edge + width, frequency, true)];
}

export function rootWidth({ from, to }: Span): number {
  return Math.sqrt(to) - Math.sqrt(from);
}

export function rootGap({ from, to }: Span, point: number): number {
  return Math.max(0, Math.sqrt(from) - Math.sqrt(point), Math.sqrt(point) - Math.sqrt(to));
}

export function rootSplit(span: Span, share = 1 / 2): Span[] {
  return span.split((Math.sqrt(span.from) + share * rootWidth(span)) ** 2);
}

/** Cuts at a point that lies well inside, and otherwise a third of the way from the end nearest to it. */
export function cutTowards(span: Span, point: number): Span[] {
  const share = (Math.sqrt(point) - Math.sqrt(span.from)) / rootWidth(span);
  return share > 0.05 && share < 0.95 ? span.split(point) : rootSplit(span, share < 0.5 ? 1 / 3 : 2 / 3);
}
