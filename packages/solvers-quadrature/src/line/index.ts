import type { Route, SpectrumMethod } from '../route';
import { lineS4 } from './s4';
import { LineSpectrum } from './spectrum';

export const lineRoutes: Route[] = [
  {
    cost: ({ quantity, screen }) => (quantity === 's4' && screen.dim === 1 ? 2000 : undefined),
    solve: ({ screen }, context) => [lineS4(screen, context)],
  },
];

export const lineSpectrum: SpectrumMethod = (screen) =>
  screen.dim === 1 ? { cost: 40, prepare: (_, context) => new LineSpectrum(screen, context) } : undefined;
