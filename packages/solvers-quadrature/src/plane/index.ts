import type { Route, SpectrumMethod } from '../route';
import { planeS4 } from './s4';
import { PlaneSpectrum } from './spectrum';

const s4Route: Route = {
  cost: ({ quantity, screen }) => (quantity === 's4' && screen.dim === 2 ? 50_000 : undefined),
  solve: ({ screen }, context) => [planeS4(screen, context)],
};

export const planeRoutes: Route[] = [s4Route];

export const planeSpectrum: SpectrumMethod = (screen) =>
  screen.dim === 2
    ? { cost: 1000, prepare: (direction, context) => new PlaneSpectrum(screen, direction, context) }
    : undefined;
