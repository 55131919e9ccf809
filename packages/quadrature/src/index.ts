export type { ComplexIntegral } from './filon';
export { gaussLegendre, type Rule } from './gauss-legendre';
export { type IntegrateOptions, integrate } from './integrate';
