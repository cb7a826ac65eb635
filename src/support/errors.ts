/** Something that the user should know. */
export interface Diagnostic {
  /** A stable kebab-case name that scripts can match, such as `archive-truncated`. */
  readonly code: string;
  /** Names the file and the cause. */
  readonly message: string;
  /** The way out. */
  readonly hint?: string;
}

/** Receives the problems that do not stop a command. */
export type Warn = (warning: Diagnostic) => void;

/** A failure that the input or the machine caused. The command line prints it without a stack trace. */
export class JarbindError extends Error implements Diagnostic {
  override readonly name: string = 'JarbindError';

  constructor(
    readonly code: string,
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

/** The command was called wrongly, which gives exit code 2. */
export class UsageError extends JarbindError {
  constructor(message: string, hint: string) {
    super('usage', message, hint);
  }
}
