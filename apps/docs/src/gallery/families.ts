import type { Dimension, PowerLawOptions } from '@screen/scintillation';

/** The three kinds of screen in Figures 7 and 8 of Carrano and Rino (2016), by α = p − dim. */
export const FAMILIES: { name: string; shape(dim: Dimension, alpha: number): Omit<PowerLawOptions, 'U'> }[] =
  [
    { name: 'No break', shape: (dim, alpha) => ({ dim, p: dim + alpha }) },
    { name: 'Outer scale', shape: (dim, alpha) => ({ dim, p1: 0, p2: dim + alpha, mu0: 0.1 }) },
    { name: 'Inner scale', shape: (dim, alpha) => ({ dim, p1: dim + alpha, p2: dim + 3.5, mu0: 10 }) },
  ];

export const SHALLOW = [0.5, 1, 1.5, 2];
export const STEEP = [2, 2.5, 3, 3.5];

/** Thinner than the lines are drawn. */
export const GALLERY_TOLERANCE = 1e-2;
