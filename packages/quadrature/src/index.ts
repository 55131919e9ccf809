export { type ComplexIntegral, filonPanel, filonTail } from './filon';
export { gaussLegendre, type Rule } from './gauss-legendre';
export { type IntegrateOptions, integrate, placePanel, tailStart, tailWidth } from './integrate';
export {
  integrationError,
  interpolationError,
  legendreCoefficients,
  legendreProjection,
  PANEL_SIZE,
  panelNodes,
} from './legendre-panel';
export { type Piece, refine } from './refine';
