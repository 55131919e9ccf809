import type { Observation } from '../record/observe';
import type { FittedModel } from './result';

const POOR_FIT = 0.01;
/** No receiver that holds its lock is this noisy. */
const LOUD_NOISE = 0.5;

const brief = (value: number) => String(Number(value.toPrecision(3)));

export function sampleNotes({ samples: { total, missing, bridged, used } }: Observation): string[] {
  if (missing === 0) return [];
  return [
    `${missing} of ${total} samples are missing: ${bridged} in short gaps were interpolated, ` +
      `and ${total - missing + bridged - used} between longer gaps were too few to use`,
  ];
}

export function quietNote({ s4 }: Observation): string {
  const doubt = s4 > LOUD_NOISE ? `; with S4 = ${brief(s4)} it may be sampled too slowly to show any` : '';
  return `no scintillation: the spectrum of the record cannot be told from white noise${doubt}`;
}

export function modelNotes({ parameters, goodness, components, converged }: FittedModel): string[] {
  const notes = Object.entries(parameters).flatMap(([name, { value, low, high, status }]) => {
    if (status === 'at-bound') return [`${name} stopped at its bound, ${brief(value)}`];
    if (status !== 'unidentified' || name === 'noiseFloor') return [];
    return [`${name} is not identifiable from this record: it may lie from ${brief(low)} to ${brief(high)}`];
  });
  if (parameters.U.status === 'unidentified' && parameters.fresnelTime.status !== 'fixed') {
    notes.push('U trades against the Fresnel time: fix or bound that if you know it');
  }
  if (goodness.pValue < POOR_FIT) {
    const remedy = components === 1 ? 'two components, a narrower band' : 'a narrower band';
    notes.push(
      `the model does not describe the spectrum well (p-value ${goodness.pValue.toPrecision(1)}), ` +
        `which the intervals do not allow for: try ${remedy} or a shorter window`,
    );
  }
  if (!converged) notes.push('the fit did not converge: the values are the best that were found');
  return notes;
}
