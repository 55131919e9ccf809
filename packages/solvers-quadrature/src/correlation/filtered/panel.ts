import type { Estimate } from '@screen/core';
import { type AveragingFilter, SIDELOBES_FROM } from '@screen/structure/internal';
import { FRESNEL_SPLIT } from '../../route';
import { subdivide, worstOf } from '../resolution';
import { type Sample, scaled } from '../sample';
import { Panel } from '../transform/panel';

/** The halvings that one interval may spend. */
const HALVINGS = 300;

/**
 * A spectrum S times the A² of an aperture, on [from, to]. Among the sidelobes only their amplitudes go into the
 * polynomials: their oscillation shifts the lag of a transform by ±w, so that the cost does not grow with w.
 */
export class FilteredPanel {
  /** As for a {@link Panel}. */
  readonly misfit: number = 0;
  readonly noise: number = 0;
  private readonly mean: Panel;
  /** Each is to be multiplied by cos(μw + phase). */
  private readonly waves: { panel: Panel; phase: number }[] = [];

  constructor(
    spectrum: (mu: number) => Sample,
    private readonly filter: AveragingFilter,
    readonly from: number,
    readonly to: number,
    maxError: number,
  ) {
    const panelOf = (sample: (mu: number, node: number) => Sample) => new Panel(sample, from, to, maxError);
    if (from < SIDELOBES_FROM / filter.aperture) {
      this.mean = panelOf((mu) => scaled(spectrum(mu), filter.ofAperture(mu)));
    } else {
      const nodes: { sample: Sample; cos: number; sin: number }[] = [];
      this.mean = panelOf((mu) => {
        const [sample, { mean, cos, sin }] = [spectrum(mu), filter.sidelobes(mu)];
        nodes.push({ sample, cos, sin });
        return scaled(sample, mean);
      });
      this.waves.push({ panel: panelOf((_, i) => scaled(nodes[i].sample, nodes[i].cos)), phase: 0 });
      if (nodes[0].sin !== 0)
        this.waves.push({
          panel: panelOf((_, i) => scaled(nodes[i].sample, nodes[i].sin)),
          phase: -Math.PI / 2,
        });
    }
    this.noise = this.mean.noise;
    this.misfit = this.waves.reduce((sum, { panel }) => sum + panel.misfit, this.mean.misfit);
  }

  /** Its part of the variance, with the sidelobes at their mean. */
  get mass(): number {
    return Math.abs(this.mean.variance.value);
  }

  /** ∫ S A² cos(μ lag) dμ/π. The error is that of the Fresnel oscillation's quadrature alone. */
  transform(lag: number): Estimate {
    let { value, error } = this.mean.transform(lag);
    for (const { panel, phase } of this.waves) {
      for (const shifted of [this.filter.aperture + lag, this.filter.aperture - lag]) {
        const part = panel.transform(Math.abs(shifted), shifted < 0 ? -phase : phase);
        value += part.value / 2;
        error += part.error / 2;
      }
    }
    return { value, error };
  }
}

/** Panels from `from` to `to`, which meet at the `stops`, and miss S A² by about `maxError` in all. */
export function filteredPanels(
  spectrum: (mu: number) => Sample,
  filter: AveragingFilter,
  [from, to]: readonly [number, number],
  stops: readonly number[],
  maxError: number,
): FilteredPanel[] {
  const between = (edges: number[]) =>
    edges.slice(1).map((edge, i) => new FilteredPanel(spectrum, filter, edges[i], edge, maxError / 10));
  const inside = [...stops, FRESNEL_SPLIT, SIDELOBES_FROM / filter.aperture].filter(
    (mu) => mu > from && mu < to,
  );
  const panels = between([from, ...new Set(inside.sort((a, b) => a - b)), to]);
  for (let halvings = 0; halvings < HALVINGS; halvings++) {
    const worst = worstOf(panels, maxError);
    if (!worst) break;
    panels.splice(
      panels.indexOf(worst),
      1,
      ...between(subdivide(worst.from, worst.to, worst.to <= FRESNEL_SPLIT)),
    );
  }
  return panels;
}
