/** Hankel's series for J₀, cut after as many terms, is good to 1e-14 from here on. */
export const HANKEL_FROM = 20;

/** The sizes of its coefficients: 1·9·25·…·(2m − 1)²/(m! 8ᵐ), DLMF 10.17.1. */
export const HANKEL_SERIES = new Float64Array(32).fill(1);
for (let m = 1; m < 32; m++) HANKEL_SERIES[m] = HANKEL_SERIES[m - 1] * ((2 * m - 1) ** 2 / (8 * m));

/** Σ series[m] (−i/x)ᵐ over m < `terms`: the form of every expansion of a wave at large x. */
export function waveSeries(x: number, series: Float64Array, terms: number): { re: number; im: number } {
  const inverse = 1 / x;
  const y = -inverse * inverse;
  let even = terms % 2 ? series[terms - 1] : 0;
  let odd = 0;
  for (let m = terms - (terms % 2) - 2; m >= 0; m -= 2) {
    even = even * y + series[m];
    odd = odd * y + series[m + 1];
  }
  return { re: even, im: -inverse * odd };
}

/** √(2/πx) exp(−iπ/4) times such a series. By default it is the A of J₀(x) = Re[A exp(ix)], DLMF 10.17.5. */
export function hankelEnvelope(x: number, series: Float64Array = HANKEL_SERIES, terms = HANKEL_FROM + 1) {
  const { re, im } = waveSeries(x, series, terms);
  const size = 1 / Math.sqrt(Math.PI * x);
  return { re: size * (re + im), im: size * (im - re) };
}
