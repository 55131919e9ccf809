/** The base of every error that the `@screen/*` packages throw on purpose. Its message is one line. */
export class ScreenError extends Error {
  override name = 'ScreenError';
}

/** The caller's input is wrong. The message names the value and what is allowed. */
export class InputError extends ScreenError {
  override name = 'InputError';
  /** The argument, flag or column at fault, where there is a single one. */
  readonly parameter: string | undefined;

  constructor(message: string, parameter?: string) {
    super(message);
    this.parameter = parameter;
  }
}
