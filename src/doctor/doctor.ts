import { type BindOptions, resolvePlatform } from '../bind/settings.js';
import type { Target } from '../binding/model.js';
import { loadConfig } from '../config/load.js';
import type { Listeners } from '../support/progress.js';
import { checkAndroidSdk, checkReferencePack, checkWorkload } from './android.js';
import { checkCache, checkProxy } from './environment.js';
import type { DoctorCheck, Finding } from './model.js';
import { checkDotnet, checkJdk } from './toolchains.js';

export interface DoctorOptions extends Listeners, Pick<BindOptions, 'config' | 'target' | 'framework' | 'androidRef'> {
  /** Download the Android reference pack if it is missing. Without this, nothing is downloaded. */
  readonly fix?: boolean | undefined;
}

export interface DoctorResult {
  readonly target: Target;
  readonly framework: string;
  /** Whether all that the target needs is there. */
  readonly ok: boolean;
  readonly checks: readonly DoctorCheck[];
}

const BUILDING = 'building a binding project or an app';

/** Checks the machine for what it takes to bind, build and run for one target. */
export async function doctor(options: DoctorOptions = {}): Promise<DoctorResult> {
  const settings = resolvePlatform(options, await loadConfig(options.config));
  const { target, framework } = settings;
  const checks: DoctorCheck[] = [];
  const add = (id: DoctorCheck['id'], title: string, neededFor: string, finding: Finding): void => {
    checks.push({ id, title, neededFor, ...finding });
  };
  add('dotnet', '.NET SDK', `verify, pack, and ${BUILDING}`, checkDotnet(parseInt(framework.slice('net'.length), 10)));
  if (target === 'android') {
    const pack = await checkReferencePack(settings, options.fix ?? false, options);
    add('android-ref', 'Android reference pack', 'bind and verify', pack);
    add('android-workload', 'Android workload', BUILDING, checkWorkload(framework));
    add('android-sdk', 'Android SDK', BUILDING, checkAndroidSdk(framework));
  }
  add(
    'jdk',
    'JDK',
    target === 'android' ? `verify, and ${BUILDING}` : 'bind, verify, and running the app',
    checkJdk(target),
  );
  add('cache', 'Cache', 'downloads', checkCache());
  add('proxy', 'Proxy', 'downloads, on a network that has one', checkProxy());
  return { target, framework, ok: checks.every(({ status }) => status === 'ok' || status === 'fixed'), checks };
}
