import type { SpectrumMethod } from '../route';
import { PlaneSpectrum } from './spectrum';

export const planeSpectrum: SpectrumMethod = (screen) =>
  screen.dim === 2
    ? { cost: 1000, prepare: (direction, context) => new PlaneSpectrum(screen, direction, context) }
    : undefined;
