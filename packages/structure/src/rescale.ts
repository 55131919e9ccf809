import { type Screen, type Shape, singleSlope } from './screen';

/** The same screen, measured in a unit that is `unit` times as long, with its phase multiplied by `phase`. */
export function rescaleScreen(screen: Screen, unit: number, phase = 1): Screen {
  const U = screen.U * phase * phase;
  const p = singleSlope(screen);
  if (p !== undefined) return { ...screen, U: U * unit ** (p - screen.dim) };
  return { ...screen, U, shape: unit === 1 ? screen.shape : rescaleShape(screen.shape, unit) };
}

/** P(μ/unit)/unit^dim, and D(unit · r). */
function rescaleShape(shape: Shape, unit: number): Shape {
  const { dim, density, breaks, segments, plane, structure } = shape;
  return {
    ...shape,
    density: (mu) => density(mu / unit) / unit ** dim,
    breaks: breaks.map((mu) => mu * unit),
    ...(segments && {
      segments: segments.map(({ from, to, coefficient, slope }) => ({
        from: from * unit,
        to: to * unit,
        coefficient: coefficient * unit ** (slope - dim),
        slope,
      })),
    }),
    ...(plane && { plane: rescaleShape(plane, unit) }),
    ...(structure && { structure: (r: number) => structure(r * unit) }),
  };
}
