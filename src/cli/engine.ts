import { setFlagsFromString } from 'node:v8';

/**
 * Binding runs much code a few thousand times each. Node 20's optimising compiler spends longer on that code than it
 * saves, so it is told to wait for the really hot functions. Later versions of V8 do not have the flag.
 */
export function tuneForShortRun(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--interrupt-budget=1500000 --semi-space-growth-factor=8');
}
