// The signal behind one screen: an endless strip of it, propagated in overlapping blocks.
import { InputError } from '@screen/core';
import type { Screen } from '@screen/structure';
import { createFrame, type Frame } from '../frame';
import { crossover } from '../numerics/smooth';
import { Scales } from '../scales';
import { Averager } from './averager';
import { BlockPropagator, createWorkspace } from './block';
import type { SignalMethod } from './method';
import type { SignalSettings } from './options';
import { type Demand, type Plan, planSignal } from './plan';
import { Receiver } from './receiver';
import { resolvingRate } from './sampling';
import { ScreenReader } from './screen-reader';
import { createStrip } from './strip';

export function behindOneScreen(screen: Screen, settings: SignalSettings): SignalMethod {
  const { rate, fresnelTime, seed, direction, carriers, footprint } = settings;
  const whole = createFrame(screen, direction);
  const spacing = (1 / (rate * fresnelTime)) * whole.stretch;
  const { scales, plan } = fitOnGrid(whole, { carriers, spacing, radius: footprint?.radius ?? 0 });
  const { frame } = scales;
  const { stride, rows, size, guard } = plan;
  return {
    oversampling: stride,
    resolvingRate: resolvingRate(scales, carriers, frame.stretch / fresnelTime),
    warnings: plan.warnings,
    pointsEach: (stride * rows * carriers.length * size) / (size - 2 * guard),
    open(budget) {
      const strip = createStrip(frame, plan, seed, carriers.length);
      const averager = footprint && new Averager(footprint, frame, plan);
      const workspace = createWorkspace({ strip, plan, Z: frame.Z, averager });
      const receivers = carriers.map((carrier, i) => {
        const propagator = new BlockPropagator(workspace, carrier, plan.slack[i], plan.clipDistance[i]);
        return new Receiver(propagator, plan, () => budget.spend(size * rows));
      });
      // The same strip again, since the blocks read theirs far ahead of the samples.
      const reader = settings.screenPhase ? new ScreenReader(createStrip(frame, plan, seed)) : undefined;
      return (first, out) => {
        for (const [i, receiver] of receivers.entries()) receiver.read(first, out[i]);
        for (let j = 0; reader && j < out[0].re.length; j++) {
          const phase = reader.at((first + j) * stride);
          out.forEach(({ screenPhase }, i) => {
            if (screenPhase) screenPhase[j] = carriers[i].phase * phase;
          });
        }
      };
    },
  };
}

/** Near the steepest slope, ever larger scales keep on focusing. Those that no grid can hold are left out. */
function fitOnGrid(whole: Frame, demand: Demand): { scales: Scales; plan: Plan } {
  const planFor = (frame: Frame) => {
    const scales = new Scales(frame);
    const plan = planSignal(scales, demand);
    return plan && { scales, plan };
  };
  const fitted = planFor(whole);
  if (fitted) return fitted;
  for (const longest of whole.lowSlope > whole.dim + 2 ? [1e4, 3e3, 1e3, 300, 100] : []) {
    const density = (k: number) => crossover(k, (2 * Math.PI) / longest) * whole.density(k);
    const cut = planFor({ ...whole, density });
    if (!cut) continue;
    const warning =
      `scales beyond ${longest} Fresnel scales focus too strongly for any grid and are left out, ` +
      'so S4 is lower than the model gives; an outer scale cures it';
    return { ...cut, plan: { ...cut.plan, warnings: [...cut.plan.warnings, warning] } };
  }
  if (demand.radius > 0 && planSignal(new Scales(whole), { ...demand, radius: 0 })) {
    throw new InputError(
      `the aperture and the source cover ${(2 * demand.radius).toPrecision(3)} Fresnel scales of the pattern, ` +
        'which is too wide for the largest grid: make them smaller',
      'aperture',
    );
  }
  const remedies = [
    'weaken it',
    ...(whole.dim === 2 ? ['use dim = 1'] : []),
    ...(demand.carriers.length > 1 ? ['bring the frequencies closer together'] : []),
  ];
  throw new InputError(
    `this screen scatters too widely for the largest grid: ${remedies.join(', ')}, or make its outer scale smaller`,
    'U',
  );
}
