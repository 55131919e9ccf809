// The coherence of a link's field, in metres, seconds and hertz. Manual: coherence.md.
import type { Answer, Problem, ScalarQuantity } from '@screen/core';
import { NoValueError } from '@screen/core/internal';
import { hasTrueStructure } from '@screen/structure/internal';
import { coarserCut, withCutError } from './layers/cut-error';
import type { Channel, Link, ScannedScreen } from './link';
import { problemOf } from './problem';
import { type Solve, times } from './statistics';

/** A field to ask about: that of one carrier of a link, or without `units` that of a normalised screen. */
export interface Field {
  readonly problem: Omit<Problem, 'quantity'>;
  readonly units?: {
    /** The Fresnel scale at the receiver. */
    readonly length: number;
    /** Absent if the link has no velocity. */
    readonly time?: number;
    readonly frequency: number;
  };
  /** For a path that was cut into screens: the field behind half as many. */
  readonly coarser?: Field;
}

/** A scale that the field does not have is absent. */
export interface FieldScales {
  /** Where D = 1: on a link at the receiver, and across the irregularities. */
  readonly coherenceLength?: Answer;
  /** The same along the scan. */
  readonly coherenceTime?: Answer;
  readonly specularFraction?: Answer;
  readonly coherenceBandwidth?: Answer;
  readonly pulseBroadening?: Answer;
  /** Why each absent scale is absent. */
  readonly absences: readonly string[];
}

/** It is the field that arrives, so the receiver's aperture is no part of it. */
export function fieldOf(link: Link, channel: Channel, scanned: ScannedScreen): Field {
  const behind = (screens: ScannedScreen, length: number): Field => {
    const { aperture: _, ...problem } = problemOf(screens);
    return { problem, units: { length, time: screens.fresnelTime, frequency: channel.frequency } };
  };
  const cut = coarserCut(scanned);
  const field = behind(scanned, channel.fresnelScale * link.magnification);
  return cut ? { ...field, coarser: behind(cut.scanned, cut.length) } : field;
}

/** The problem for lags in space. On a link they lie along x, and no wind moves a layer. */
export function acrossField({ problem, units }: Field): Field['problem'] {
  if (!units) return problem;
  return {
    ...problem,
    direction: 0,
    layers: problem.layers?.map(({ screen, distance }) => ({ screen, distance })),
  };
}

/** The length and the time, and `withBand` the rest, which takes longer. */
export function solveFieldScales(field: Field, solve: Solve, withBand: boolean): FieldScales {
  const { problem, units } = field;
  const obstacle = obstacleTo(field);
  if (obstacle) return { absences: [obstacle] };
  const absences = new Set<string>();
  const coarse = field.coarser && solveFieldScales(field.coarser, solve, withBand);
  const ask = (quantity: ScalarQuantity, unit = 1, posed = problem, other?: Answer) => {
    try {
      return withCutError(times(unit, solve({ ...posed, quantity })[0]), other);
    } catch (error) {
      if (!(error instanceof NoValueError)) throw error;
      absences.add(error.message);
      return undefined;
    }
  };
  const hasLayers = !!problem.layers?.length;
  if (withBand && hasLayers)
    absences.add('the coherence bandwidth and the pulse broadening need a single screen, not layers');
  return {
    coherenceLength: ask('coherence-length', units?.length, acrossField(field), coarse?.coherenceLength),
    ...(units?.time && {
      coherenceTime: ask('coherence-length', units.time, problem, coarse?.coherenceTime),
    }),
    ...(withBand && {
      specularFraction: ask('specular-fraction', 1, acrossField(field), coarse?.specularFraction),
    }),
    ...(withBand &&
      !hasLayers && {
        coherenceBandwidth: ask('coherence-bandwidth', units?.frequency),
        pulseBroadening: ask('pulse-broadening', units && 1 / (2 * Math.PI * units.frequency)),
      }),
    absences: [...absences],
  };
}

/** Why a field has none of its scales, if so. */
export function obstacleTo({ problem: { screen, sourceSize }, units }: Field): string | undefined {
  if (screen.U === 0) return 'nothing scatters the wave, so it is coherent over any length and band';
  if (sourceSize) return 'the coherence of the field is that of a point source: leave out the source size';
  if (hasTrueStructure(screen)) return undefined;
  const [slope, remedy] = units
    ? ['a one-dimensional index of 3', 'an outer scale, such as 20km in the ionosphere']
    : [`p = ${screen.dim + 2}`, 'muOuter'];
  return `the field has no coherence: from ${slope} on, the largest irregularities tilt the wavefront without bound. Give ${remedy}`;
}
