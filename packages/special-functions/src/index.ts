export { default as besselJ0 } from '@stdlib/math-base-special-besselj0';
export { default as besselJ1 } from '@stdlib/math-base-special-besselj1';
export { default as erfc } from '@stdlib/math-base-special-erfc';
export { default as gamma } from '@stdlib/math-base-special-gamma';
export { expRemainder, exprel } from './exp-remainder';
export { complexLogGamma } from './log-gamma';
