import type { Budget } from '@screen/core';
import type { Samples } from '../samples';

/** What is known of a signal before its first sample. */
export interface SignalInfo {
  /** Give it again for the same signal. */
  readonly seed: number;
  readonly samples: number;
  readonly rate: number;
  /** Grid steps for each sample. Below 1, samples are interpolated between the steps. */
  readonly oversampling: number;
  /** A round number of samples a second that follows the fading: about ten for each decorrelation time. */
  readonly resolvingRate: number;
  /** Where the signal falls short of the model, one line each. */
  readonly warnings: readonly string[];
}

/** A way to a signal without noise, planned for one request. */
export interface SignalMethod extends Pick<SignalInfo, 'oversampling' | 'resolvingRate' | 'warnings'> {
  /** Grid points for each sample of all carriers. */
  readonly pointsEach: number;
  /** Allocates. What it returns fills each carrier's samples from number `first` on, and is called in order. */
  open(budget: Budget): (first: number, out: readonly Samples[]) => void;
}
