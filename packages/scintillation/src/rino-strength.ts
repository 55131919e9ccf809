import { InputError, requireNumber } from '@screen/core';
import { type PowerLawOptions, powerLaw } from '@screen/structure';
import { spellingCheck } from '@screen/structure/internal';

const checkSpelling = spellingCheck(['dim', 'p', 'p1', 'p2', 'mu0']);

/**
 * The U = P(1) of a power law whose strength is given as in Rino (2013), equations 9 and 15:
 * Cp^(1/(p1 − dim)) ρF.
 */
export function fromRinoStrength(rinoU: number, model: Omit<PowerLawOptions, 'U'>): number {
  checkSpelling(model);
  const { dim, p, p1, p2, mu0 } = model;
  const { shape } = powerLaw({ dim, U: 1, p, p1, p2, mu0 });
  const exponent = shape.lowSlope - shape.dim;
  if (exponent === 0) {
    throw new InputError(`p1 = ${p1} has no strength in Rino's convention, which divides by p1 − dim`, 'p1');
  }
  const U1 = requireNumber('rinoU', rinoU, exponent > 0 ? { min: 0 } : { above: 0 }) ** exponent;
  // Below a break at mu0 < 1, the component that holds μ = 1 is the second.
  return mu0 && mu0 < 1 ? U1 * mu0 ** (shape.highSlope - shape.lowSlope) : U1;
}
