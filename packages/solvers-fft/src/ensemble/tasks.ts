import { DEFAULT_LEVEL, type Problem, requireNumber } from '@screen/core';
import { determinant, isotropicWavenumber } from '@screen/structure/internal';
import { Path } from '../split-step/path';
import { lagsFor, windNeeds, windStatistic } from '../split-step/winds';
import { correlationLengthStatistic, lagStatistic, lengthFromNodesStatistic } from './covariance';
import type { Ensemble } from './ensemble';
import type { Needs } from './grid';
import { levelsOff, oscillationLeft, spectrumStatistic } from './spectrum';
import { type Statistic, s4Statistic, type VarianceBias } from './statistic';

/** The points of a problem that one ensemble answers. */
export interface Task {
  readonly path: Path;
  readonly needs: Needs;
  /** About how many waves go through the screens for one pattern. */
  readonly waves: number;
  /** Their places among the problem's points. */
  readonly places: readonly number[];
  statistic(ensemble: Ensemble, bias: VarianceBias): Statistic;
}

const MAX_WAVENUMBERS = 1000;
/** From this tolerance on, a spectrum does with half the range of wavenumbers at each end. */
const LOOSE_TOLERANCE = 0.05;
/** Below this wavenumber a spectrum that levels off is interpolated towards its value at 0. */
const LEVEL_BELOW = 0.3;
/** A Fresnel oscillation of less than this share of the spectrum is not worth a longer grid. */
const SLIGHT_OSCILLATION = 0.05;

export function splitIntoTasks(problem: Problem, tolerance: number): Task[] {
  const { quantity, screen, at = [], direction, level = DEFAULT_LEVEL } = problem;
  const isSpectrum = quantity === 'spectrum' || quantity === 'scan-spectrum';
  if (isSpectrum) {
    requireNumber('the number of wavenumbers', at.length, {
      max: MAX_WAVENUMBERS,
      because: 'for the fft solver',
    });
  }
  const path = new Path(problem, direction);
  // The spectrum of a plane is that of one instant, whatever the winds.
  const isInTime = !path.stack.isFrozen && !(quantity === 'spectrum' && screen.dim === 2);
  if (isSpectrum && !isInTime) return spectrumTasks(problem, tolerance);
  const { scales, distance } = path.stack;
  if (quantity === 's4') {
    return [
      {
        path,
        waves: path.waves(),
        needs: { nyquist: 0, length: 0 },
        places: [0],
        statistic: (_, bias) => s4Statistic(bias),
      },
    ];
  }
  const fewSteps = Math.max(10 / Math.sqrt(distance), 4 * scales.tilt(100));
  if (isInTime) {
    const statistic: Task['statistic'] = (ensemble, bias) => windStatistic(problem, path, ensemble, bias);
    const [waves, needs] = [path.waves(lagsFor(problem)), windNeeds(problem, path, fewSteps)];
    return [{ path, waves, needs, places: problem.at?.map((_, i) => i) ?? [0], statistic }];
  }
  if (quantity === 'correlation-length' && !path.isBare) {
    const statistic: Task['statistic'] = ({ lattice }, bias) =>
      lengthFromNodesStatistic(lattice, bias, level);
    return [{ path, waves: path.waves(), needs: { nyquist: fewSteps, length: 0 }, places: [0], statistic }];
  }
  // Intensity has twice the bandwidth of the field. At the nodes that does not matter; between them it does.
  const nyquist = Math.max(
    (screen.dim === 1 ? 48 : 16) / Math.sqrt(distance),
    (screen.dim === 1 ? 12 : 6) * scales.tilt(100),
  );
  if (quantity === 'correlation-length') {
    const statistic: Task['statistic'] = ({ lattice }, bias) =>
      correlationLengthStatistic(lattice, bias, level);
    return [{ path, waves: path.waves(), needs: { nyquist, length: 0 }, places: [0], statistic }];
  }
  const length = 4 * scales.frame.stretch * at.reduce((a, b) => Math.max(a, b), 0);
  const statistic: Task['statistic'] = ({ lattice }, bias) =>
    lagStatistic(lattice, bias, at, quantity === 'correlation');
  return [{ path, waves: path.waves(), needs: { nyquist, length }, places: at.map((_, i) => i), statistic }];
}

/** No one grid spans many decades, so high wavenumbers get finer grids of their own. */
function spectrumTasks(problem: Problem, tolerance: number): Task[] {
  const { quantity, screen, at = [], direction = 0 } = problem;
  const { dim, form } = screen;
  const [x, y] = dim === 1 ? [1, 0] : [Math.cos(direction), Math.sin(direction)];
  const cut = quantity === 'scan-spectrum' ? 'scan' : form ? 'axis' : 'ring';
  // A wave vector lies along the x axis of the frame if the lag Mμ does.
  const axis =
    form && cut === 'axis' ? Math.atan2(form.xy * x + form.yy * y, form.xx * x + form.xy * y) : direction;
  const path = new Path(problem, axis);
  const { frame, distance } = path.stack;
  const { stretch, place } = frame;
  const [[a, c], [b, d]] = [place(1, 0), place(0, 1)];
  const area = Math.abs(a * d - b * c);
  const [scale, gain] =
    cut === 'axis' && form
      ? [isotropicWavenumber(form, [x, y]) / Math.sqrt(area * Math.sqrt(determinant(form))), 1 / area]
      : [1 / stretch, 1 / stretch];

  const groups = new Map<number, number[]>();
  at.forEach((mu, i) => {
    const group = Math.min(
      3,
      Math.max(0, Math.ceil(Math.log((mu * scale * Math.sqrt(distance)) / 3) / Math.log(6))),
    );
    groups.set(group, [...(groups.get(group) ?? []), i]);
  });
  return [...groups.values()].map((places) => {
    const wavenumbers = places.map((i) => at[i] * scale);
    const lowest = wavenumbers.reduce((p, q) => Math.min(p, q));
    const highest = wavenumbers.reduce((p, q) => Math.max(p, q));
    // Aliases have to be faint at the highest, and the modes dense against the lowest and against the Fresnel oscillation.
    const ease = !path.isBare && tolerance >= LOOSE_TOLERANCE ? 2 : 1;
    const [margin, modes] = (dim === 1 ? [12, 400] : [4, 40]).map((each) => each / ease);
    const slowest = levelsOff(path, cut) ? Math.max(lowest, LEVEL_BELOW / Math.sqrt(distance)) : lowest;
    const isSmooth = oscillationLeft(path, cut, highest) < SLIGHT_OSCILLATION;
    const rate = isSmooth ? 0 : Math.min(highest * distance, 30 * Math.sqrt(distance));
    return {
      path,
      waves: path.waves(),
      needs: { nyquist: margin * highest, length: modes * Math.max(1 / slowest, rate / 2) },
      places,
      statistic: ({ lattice }, bias) => spectrumStatistic(lattice, path, bias, { wavenumbers, cut, gain }),
    };
  });
}
