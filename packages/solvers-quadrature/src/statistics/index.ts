import type { Route } from '../route';
import { correlationLengthRoute, correlationRoute, covarianceRoute } from './covariance';
import { scanSpectrumRoute } from './scan-spectrum';

export const statisticsRoutes: Route[] = [
  scanSpectrumRoute,
  covarianceRoute,
  correlationRoute,
  correlationLengthRoute,
];
