// What follows from I(μ), along the direction û:
//
//     S(k) = ∫ I(k û + s û⊥) ds/2π,    R(ξ) = ∫₀^∞ S(k) cos kξ dk/π,    R(length) = level · R(0).
//
// A plane goes first to the fixed rules of `product`. A line, and whatever those decline, goes to the adaptive route:
// `table` interpolates I, `scan` integrates it to S, and `transform` integrates S to R. Two remedies serve that route:
// `ringing` for what a sharp break leaves in I, and `far-ends` for the variance beyond the table.
// An aperture or a source multiplies I by a filter, and `filtered` then integrates the table.
// Manual: method-correlation.
import type { Route } from '../route';
import {
  correlationLengthRoute,
  correlationRoute,
  covarianceRoute,
  filteredS4Route,
  planeS4Route,
} from './covariance';
import { scanSpectrumRoute } from './scan';

export const correlationRoutes: Route[] = [
  planeS4Route,
  filteredS4Route,
  scanSpectrumRoute,
  covarianceRoute,
  correlationRoute,
  correlationLengthRoute,
];
