// The panels behind `integrate`, for the solvers, which are released in step with this package. Not a public API.
export { filonMoments, filonPanel, filonTail } from './filon';
export { placePanel, tailStart, tailWidth } from './integrate';
export {
  integrationError,
  interpolationError,
  legendreCoefficients,
  legendreProjection,
  PANEL_SIZE,
  panelNodes,
} from './legendre-panel';
export { type Piece, refine } from './refine';
