import { gaussLegendre } from '@screen/quadrature';
import { interpolationError, legendreCoefficients, PANEL_SIZE } from '@screen/quadrature/internal';
import { Span } from '../integral/span';

const { nodes, weights } = gaussLegendre(PANEL_SIZE);
const coefficients = new Float64Array(PANEL_SIZE);

/** The wave may turn this far on a {@link RootSpan}. */
export const ROOT_RADIANS = 3;

/** A span from 0, for a function that goes as 1/√x there: its nodes are those of √x. */
export class RootSpan extends Span {
  constructor(to: number, frequency: number) {
    super(0, to, frequency);
    for (let i = 0; i < PANEL_SIZE; i++) {
      const root = (1 + nodes[i]) / 2;
      this.nodes[i] = to * root * root;
      this.re[i] = to * root * weights[i] * Math.cos(frequency * this.nodes[i]);
      this.im[i] = to * root * weights[i] * Math.sin(frequency * this.nodes[i]);
    }
  }

  override cutAt(x: number): Span[] {
    return [new RootSpan(x, this.frequency), new Span(x, this.to, this.frequency)];
  }

  override error(values: Float64Array): number {
    const smooth = values.map((value, i) => value * (1 + nodes[i]));
    return this.to * interpolationError(legendreCoefficients(smooth, coefficients));
  }
}
