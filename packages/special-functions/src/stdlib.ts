// The build bundles these, with their licences: installed, they would be 168 packages. Hence types of their own.
import stdlibJ0 from '@stdlib/math-base-special-besselj0';
import stdlibJ1 from '@stdlib/math-base-special-besselj1';
import stdlibErfc from '@stdlib/math-base-special-erfc';
import stdlibGamma from '@stdlib/math-base-special-gamma';

/** The Bessel function J₀(x). */
export const besselJ0: (x: number) => number = stdlibJ0;
/** The Bessel function J₁(x). */
export const besselJ1: (x: number) => number = stdlibJ1;
/** The complementary error function, 1 − erf x. */
export const erfc: (x: number) => number = stdlibErfc;
/** Γ(x). */
export const gamma: (x: number) => number = stdlibGamma;
