// The panels behind `integrate`, for the solvers, which are released in step with this package. Not a public API.

export { forEachLogNode, sumOverDecades, sumPowerTail } from './decades';
export { filonMoments, filonPanel, filonTail } from './filon';
export { forEachGaussNode } from './gauss-legendre';
export { placePanel, tailStart, tailWidth } from './integrate';
export {
  atNodes,
  integrationError,
  interpolationError,
  legendreCoefficients,
  legendreProjection,
  PANEL_SIZE,
  pairAt,
  panelNodes,
  panelWeights,
} from './legendre-panel';
export { type AxisPanel, productRule } from './product-rule';
export { type Piece, refine } from './refine';
