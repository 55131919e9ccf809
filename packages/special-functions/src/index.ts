export { default as besselJ0 } from '@stdlib/math-base-special-besselj0';
export { default as gamma } from '@stdlib/math-base-special-gamma';
export { exprel } from './exprel';
