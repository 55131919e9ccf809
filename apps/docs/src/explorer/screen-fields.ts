import { DEGREE } from '@screen/link/internal';
import { brief } from '@screen/presentation';
import type { PowerLawOptions } from '@screen/scintillation';
import { withBase } from 'vitepress';

/** A screen and how it is seen, in Fresnel scales and radians. */
export interface SeenScreen {
  readonly screen: PowerLawOptions;
  readonly direction?: number;
  readonly aperture?: number;
  readonly sourceSize?: number;
}

/** A screen as the fields of the explorer. */
export function screenFields(
  { dim = 1, form, projected, ...numbers }: PowerLawOptions,
  { direction, aperture, sourceSize }: Omit<SeenScreen, 'screen'> = {},
): Record<string, string> {
  const { U, p, p1, p2, mu0, muOuter, muInner } = numbers;
  const shape = p1 === p2 ? { components: 1, p: p ?? p1 } : { components: 2, p1, p2, mu0 };
  const all = {
    dim,
    U,
    ...shape,
    muOuter,
    muInner,
    projected: projected ? 1 : undefined,
    axialRatio: form && Math.sqrt(form.yy),
    direction: direction ? direction / DEGREE : undefined,
    aperture: aperture || undefined,
    sourceSize: sourceSize || undefined,
  };
  return Object.fromEntries(
    Object.entries(all).flatMap(([name, value]) => (value === undefined ? [] : [[name, brief(value, 5)]])),
  );
}

/** Absent for a form that is more than an axial ratio, which the explorer has no fields for. */
export function screenAddress({ screen, ...view }: SeenScreen): string | undefined {
  if (screen.form && (Math.abs(screen.form.xx - 1) > 1e-9 || screen.form.xy !== 0)) return undefined;
  return withBase(`/explorer/?${new URLSearchParams(screenFields(screen, view))}`);
}
