import type { Route, SpectrumMethod } from '../route';

export const powerLawRoutes: Route[] = [];
export const powerLawSpectrum: SpectrumMethod = () => undefined;
