import { singleSlope } from '@screen/structure';
import type { Route, SpectrumMethod } from '../route';
import { powerLawS4 } from './s4';
import { PowerLawSpectrum } from './spectrum';

const s4Route: Route = {
  cost({ quantity, screen }) {
    if (quantity !== 's4' || singleSlope(screen) === undefined) return undefined;
    return screen.dim === 1 ? 20 : screen.form ? 80_000 : 1000;
  },
  solve: ({ screen }, context) => [powerLawS4(screen, screen.shape.lowSlope, context)],
};

export const powerLawRoutes: Route[] = [s4Route];

export const powerLawSpectrum: SpectrumMethod = (screen) => {
  const p = singleSlope(screen);
  if (p === undefined || screen.dim !== 1) return undefined;
  return { cost: 15, prepare: (_, context) => new PowerLawSpectrum(screen.U, p, context) };
};
