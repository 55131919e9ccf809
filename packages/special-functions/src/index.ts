export { expRemainder, exprel } from './exp-remainder';
export { complexLogGamma } from './log-gamma';
export { besselJ0, besselJ1, erfc, gamma } from './stdlib';
