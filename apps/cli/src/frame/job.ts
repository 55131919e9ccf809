/** Work that can be spread over threads. Its setup, inputs and outputs must survive `structuredClone`. */
export interface Job<Setup, Input, Output> {
  /** The command whose module exports this as `job`, which is how a worker finds it. */
  command: string;
  /** Runs once on each thread, and returns the function that does one piece of the work. */
  prepare(setup: Setup): Promise<(input: Input) => Output>;
}

export function defineJob<Setup, Input, Output>(
  command: string,
  prepare: (setup: Setup) => Promise<(input: Input) => Output>,
): Job<Setup, Input, Output> {
  return { command, prepare };
}

/** What a worker sends back for one input. */
export type Reply<Output> =
  | { output: Output }
  | { thrown: unknown }
  /** A `ScreenError`, which would lose its class on the way. */
  | { message: string; isInputError: boolean; parameter?: string };
