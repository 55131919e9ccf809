// Elementary functions of two doubles at once. The build inlines them.
export { atan2 } from './atan';
export { exp, expInRange, expm1 } from './exp';
export { log, logInRange } from './log';
export { entry, mulAdd, total } from './polynomial';
export { cosine, sinCos, sinCosInRange } from './sincos';
