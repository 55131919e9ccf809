import type { Route, SpectrumMethod } from '../route';

export const lineRoutes: Route[] = [];
export const lineSpectrum: SpectrumMethod = () => undefined;
