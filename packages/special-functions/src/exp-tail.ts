/**
 * The exponential series from its term in wⁿ on, which is eʷ times the incomplete gamma ratio P(n, w) (DLMF 8.4.9).
 * It comes as a logarithm, since it can be far outside double precision.
 */
export class ExpTail {
  private readonly logFactorial: number = 0;

  constructor(readonly n: number) {
    for (let j = 2; j <= n; j++) this.logFactorial += Math.log(j);
  }

  /** The logarithm of its value at w = re + i·im. */
  log(re: number, im = 0): { re: number; im: number } {
    const { n } = this;
    if (n === 0) return { re, im };
    const modulus = Math.hypot(re, im);
    const lead = { re: n * Math.log(modulus) - this.logFactorial, im: n * Math.atan2(im, re) };
    // The terms fall away from the n-th on one side: sum that side, relative to it.
    const isSmall = modulus < n;
    let [sumRe, sumIm, termRe, termIm] = [Number(isSmall), 0, 1, 0];
    for (let j = 0; Math.abs(termRe) + Math.abs(termIm) > 1e-17; j++) {
      const scale = isSmall ? 1 / (n + j + 1) : (n - j) / (modulus * modulus);
      const [stepRe, stepIm] = [scale * re, isSmall ? scale * im : -scale * im];
      const next = termRe * stepRe - termIm * stepIm;
      termIm = termRe * stepIm + termIm * stepRe;
      termRe = next;
      sumRe += termRe;
      sumIm += termIm;
    }
    let shift = 0;
    if (!isSmall) {
      shift = Math.max(0, re - lead.re);
      const [whole, head] = [Math.exp(re - lead.re - shift), Math.exp(-shift)];
      sumRe = whole * Math.cos(im - lead.im) - head * sumRe;
      sumIm = whole * Math.sin(im - lead.im) - head * sumIm;
    }
    return {
      re: lead.re + shift + Math.log(Math.hypot(sumRe, sumIm)),
      im: lead.im + Math.atan2(sumIm, sumRe),
    };
  }
}
