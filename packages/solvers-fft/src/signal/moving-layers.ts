// The signal behind layers that each have a wind: one point of their pattern, instant after instant.
import type { Screen } from '@screen/structure';
import { MovingPattern } from '../moving/pattern';
import { createPiston } from '../moving/piston';
import { createScene, type Scene } from '../moving/scene';
import { argument, wholeTurns } from '../numerics/phasor';
import { allocateSamples, setPolar } from '../samples';
import type { SignalMethod } from './method';
import type { SignalSettings } from './options';
import { INTERPOLATED } from './plan';
import { Resampler, storePolar } from './resample';
import { rateFor } from './sampling';

/** Empirical: `npm run validate -- fades` compares records with the solvers. */
const QUALITY = { goal: 0.02, sharpness: 3 };
/** The S4² at a point from which the field may wind round zero between two samples. */
const WINDING = 0.3;
/** In lengths of the lattice, about those of a long record. */
const LONGEST_TILT = 100;
/** In correlation lengths: it lowers a correlation by a few per cent. */
const NOTICEABLE_SHIFT = 0.2;

export function behindMovingLayers(screen: Screen, settings: SignalSettings): SignalMethod {
  const { rate, fresnelTime, seed, direction, layers, aperture, sourceSize } = settings;
  const carriers = settings.carriers.map(({ phase, fresnelScale }) => ({
    phase,
    distance: fresnelScale ** 2,
  }));
  const scene = createScene({ screen, direction, layers, aperture, sourceSize }, carriers, QUALITY);
  const resolvingRate = rateFor(scene.pointFrequency / fresnelTime);
  // Faster samples are interpolated.
  const stride = Math.min(1, (2 * resolvingRate) / rate);
  const interval = 1 / (stride * rate * fresnelTime);
  const isFollowed = 4 * rate >= resolvingRate;
  const points = scene.grid.size ** screen.dim * scene.stack.layers.length * carriers.length;
  const finest = (Math.PI * scene.wavenumber) / (interval * scene.frequency);
  const missed = Math.max(...carriers.map(({ phase }) => scene.stack.scales.shareBeyond(finest, phase)));

  return {
    oversampling: stride,
    resolvingRate,
    pointsEach: stride * points,
    warnings: [
      ...scene.warnings,
      ...refractionWarnings(scene),
      ...(stride < 1 && missed > 1e-3 ? [INTERPOLATED] : []),
      ...(isFollowed || scene.pointVariance < WINDING
        ? []
        : [
            `the phase cannot be unwrapped at this rate, so it is the branch nearest to the sum of the screens; a rate of ${resolvingRate} Hz would follow it`,
          ]),
    ],
    open(budget) {
      const looks = lookAtOrigin(scene, interval, seed, isFollowed, () => budget.spend(points));
      const resampler = new Resampler(looks, !scene.receiver.isPoint);
      const fields = carriers.map(() => ({ amplitude: 1, phase: 0, screenPhase: 0 }));
      return (first, out) => {
        for (let j = 0; j < out[0].re.length; j++) {
          resampler.read((first + j) * stride, fields);
          for (const [i, field] of fields.entries()) storePolar(field, out[i], j);
        }
      };
    },
  };
}

/** In a plasma a tilt t shifts a carrier's pattern by (ab − 1) z t against the first's. The lattice lacks the longest tilts. */
function refractionWarnings({ stack, carriers, grid, wavenumber }: Scene): string[] {
  const slips = carriers.map(({ phase, distance }) => phase * distance);
  const length = grid.size * grid.step;
  const variance = stack.layers.reduce(
    (sum, { scales, distance }) =>
      sum + (distance * scales.tiltBelow(Math.PI / length, LONGEST_TILT * length)) ** 2,
    0,
  );
  const shift = (Math.max(...slips) - Math.min(...slips)) * Math.sqrt(variance) * wavenumber;
  if (shift < NOTICEABLE_SHIFT) return [];
  return [
    `scales longer than the grid would shift the carriers' patterns apart by about ${shift.toPrecision(1)} correlation ` +
      'lengths, so they fade together more than they should; one thin screen has those scales',
  ];
}

/** One sample at a time, without end. The first is one interval before the record starts. */
function* lookAtOrigin(
  scene: Scene,
  interval: number,
  seed: number,
  isFollowed: boolean,
  onLook: () => void,
) {
  const pattern = new MovingPattern(scene, interval, true);
  const pistonAt = createPiston(pattern.modes, pattern.lattice, seed);
  const intensity = new Float64Array(pattern.lattice.points);
  // What propagation adds to the phase of the screens.
  const diffracted = scene.carriers.map(() => 0);
  pattern.restart([seed]);
  for (let look = 0; ; look++) {
    onLook();
    pattern.look(look * interval);
    const piston = pistonAt((look - 1) * interval);
    const carriers = scene.carriers.map(({ phase: gain }, i) => {
      const [re, im] = pattern.fields[i];
      const added = argument(re, im) - gain * pattern.screenPhase;
      diffracted[i] = added + wholeTurns((isFollowed ? diffracted[i] : 0) - added);
      const screenPhase = gain * (piston + pattern.screenPhase);
      const sample = allocateSamples(1, true);
      setPolar(sample, 0, pattern.intensity(i, intensity)[0], screenPhase + diffracted[i]);
      sample.screenPhase?.fill(screenPhase);
      return sample;
    });
    yield { carriers };
  }
}
