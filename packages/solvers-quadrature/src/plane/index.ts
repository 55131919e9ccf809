import type { Route, SpectrumMethod } from '../route';

export const planeRoutes: Route[] = [];
export const planeSpectrum: SpectrumMethod = () => undefined;
