import type { Warn } from './errors.js';

/** Receives a short line that says what is happening now, such as `Reading gson.jar`. Each replaces the last. */
export type Progress = (status: string) => void;

/** The options of every exported command function extend this. */
export interface Listeners {
  readonly onWarning?: Warn | undefined;
  readonly onProgress?: Progress | undefined;
}
