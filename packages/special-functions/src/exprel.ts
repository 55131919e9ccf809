/** (eˣ − 1)/x, which is 1 at 0: the form in which a pole and a zero cancel without losing digits. */
export function exprel(x: number): number {
  return x === 0 ? 1 : Math.expm1(x) / x;
}
