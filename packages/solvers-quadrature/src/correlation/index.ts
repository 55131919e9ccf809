import type { Route } from '../route';
import { correlationLengthRoute, correlationRoute, covarianceRoute } from './covariance';
import { scanSpectrumRoute } from './scan-spectrum';

export const correlationRoutes: Route[] = [
  scanSpectrumRoute,
  covarianceRoute,
  correlationRoute,
  correlationLengthRoute,
];
