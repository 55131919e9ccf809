import type { Answer, Problem } from '@screen/core';
import { powerLaw, type Screen, withStrength } from '@screen/structure';
import type { BoundSolve } from '../solve';
import { Cache } from './cache';
import type { ExpectedSpectrum } from './expected-spectrum';
import { type Geometry, LINE } from './geometry';
import { Guide } from './guide';
import { solveScanned } from './high-break';
import { screenOptions, type Values } from './parameters';

/** Enough for a few points and their neighbours along every axis. */
const REMEMBERED = 32;

const shapeKey = ({ p, p1, p2, mu0, muOuter }: Values) => `${p} ${p1} ${p2} ${mu0} ${muOuter}`;
export const screenKey = (values: Values) => `${values.U} ${shapeKey(values)}`;

/** What the models of one record share. */
export class Setting {
  private readonly shapes = new Cache<Screen>(REMEMBERED);
  private readonly guides = new Cache<Guide>(REMEMBERED);

  constructor(
    readonly geometry: Geometry,
    readonly expected: ExpectedSpectrum,
    readonly solve: BoundSolve,
    readonly solveGuide: BoundSolve,
  ) {}

  line(values: Values): Screen {
    const unit = this.shapes.get(shapeKey(values), () => powerLaw({ ...screenOptions(values), U: 1 }));
    return withStrength(unit, values.U);
  }

  /** A problem on the screen that the receiver scans. */
  solveFor(values: Values, problem: Omit<Problem, 'screen'>): Answer[] {
    const { geometry, solve } = this;
    if (geometry === LINE) return solve({ ...problem, screen: this.line(values) });
    return solveScanned(problem, screenOptions(values), geometry, solve);
  }

  /** At nodes of a curve. The scan spectrum of a plane levels off below about μ = 1/(g r), so its guide is made to. */
  guide(values: Values, nodes: readonly number[]): Float64Array {
    const { geometry } = this;
    const guide = this.guides.get(screenKey(values), () => new Guide(this.line(values), this.solveGuide));
    const { stretch, elongation } = geometry;
    const wavenumbers = nodes.map((node) => Math.hypot(node / stretch, 1 / elongation));
    return guide.at(wavenumbers).map((level) => level / stretch);
  }
}
