import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { findAndroidReference } from '../assembly/android-ref.js';
import type { PlatformSettings } from '../bind/settings.js';
import { defaultAndroidApi, parseTargetFramework } from '../nuget/framework.js';
import { findDotnetSdk } from '../support/dotnet-sdk.js';
import { JarbindError } from '../support/errors.js';
import { namesIn } from '../support/files.js';
import { findOnPath } from '../support/process.js';
import type { Listeners } from '../support/progress.js';
import { type Finding, forThisSystem } from './model.js';

export function checkWorkload(framework: string): Finding {
  const pack = `Microsoft.Android.Sdk.${forThisSystem({ windows: 'Windows', macOS: 'Darwin', linux: 'Linux' })}`;
  // Where the SDK's folder is read-only, workloads go into the user's.
  const roots = new Set([findDotnetSdk()?.root ?? [], join(homedir(), '.dotnet')].flat());
  const versions = [...roots].flatMap((root) => namesIn(join(root, 'packs', pack)));
  const wanted = defaultAndroidApi(parseTargetFramework(framework));
  const fitting = versions.filter((version) => parseInt(version, 10) === wanted);
  if (fitting.length > 0) return { status: 'ok', detail: fitting.join(', ') };
  const fix = 'dotnet workload install android';
  if (versions.length === 0) return { status: 'missing', detail: 'not installed', fix };
  return { status: 'unusable', detail: `${versions.join(', ')}, but ${framework} needs version ${wanted}`, fix };
}

export async function checkReferencePack(
  { androidRef, framework, offline, directory }: PlatformSettings,
  fix: boolean,
  { onProgress, onWarning }: Listeners,
): Promise<Finding> {
  const find = async (localOnly: boolean): Promise<string | JarbindError> => {
    try {
      const options = {
        folder: androidRef,
        framework,
        offline: localOnly,
        directory,
        progress: onProgress,
        warn: onWarning,
      };
      return (await findAndroidReference(options)).folder;
    } catch (error) {
      if (error instanceof JarbindError) return error;
      throw error;
    }
  };
  const local = await find(true);
  if (typeof local === 'string') return { status: 'ok', detail: local };
  if (local.code !== 'android-ref-not-found') return { status: 'unusable', detail: local.message, fix: local.hint };
  if (!fix)
    return {
      status: 'missing',
      detail: 'not on this machine; bind downloads it on first use',
      fix: 'jarbind doctor --fix',
    };
  const fetched = await find(offline);
  return typeof fetched === 'string'
    ? { status: 'fixed', detail: fetched }
    : { status: 'missing', detail: fetched.message, fix: fetched.hint };
}

export function checkAndroidSdk(framework: string): Finding {
  const { ANDROID_HOME, ANDROID_SDK_ROOT, LOCALAPPDATA, 'ProgramFiles(x86)': programFiles } = process.env;
  const adb = findOnPath('adb');
  const usual = forThisSystem({
    windows: join(LOCALAPPDATA ?? homedir(), 'Android', 'Sdk'),
    macOS: join(homedir(), 'Library', 'Android', 'sdk'),
    linux: join(homedir(), 'Android', 'Sdk'),
  });
  const folder = [
    ANDROID_HOME,
    ANDROID_SDK_ROOT,
    adb && dirname(dirname(adb)),
    usual,
    programFiles && join(programFiles, 'Android', 'android-sdk'),
    join(homedir(), 'Library', 'Developer', 'Xamarin', 'android-sdk-macosx'),
  ].find((candidate) => candidate && ['platforms', 'platform-tools'].some((part) => existsSync(join(candidate, part))));
  const fix =
    `In the app's folder: dotnet build -t:InstallAndroidDependencies -f ${framework} ` +
    `"-p:AndroidSdkDirectory=${folder ?? usual}" -p:AcceptAndroidSdkLicenses=true`;
  if (folder === undefined) return { status: 'missing', detail: 'not in ANDROID_HOME or in the usual folders', fix };

  const [major, minor] = parseTargetFramework(framework).platformVersion ?? [];
  const platform = `android-${major ?? ''}${minor ? `.${minor}` : ''}`;
  if ([platform, `${platform}.0`].some((name) => existsSync(join(folder, 'platforms', name, 'android.jar')))) {
    return { status: 'ok', detail: `${folder}, with ${platform}` };
  }
  return { status: 'unusable', detail: `${folder}, which lacks the platform ${platform}`, fix };
}
