/** Locates the Microsoft.Android.Ref pack for a target framework, on this machine or on a NuGet source. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { type NuGetConfig, readNuGetConfig } from '../nuget/config.js';
import { defaultAndroidApi, type Framework, nearestFramework, parseTargetFramework } from '../nuget/framework.js';
import { localPackageFolder, localVersions } from '../nuget/local-packages.js';
import { PackageStore } from '../nuget/store.js';
import { isPrerelease, type NuGetVersion, sortedVersions } from '../nuget/version.js';
import { findDotnetSdk } from '../support/dotnet-sdk.js';
import { JarbindError } from '../support/errors.js';
import { namesIn } from '../support/files.js';
import type { AndroidReferenceOptions } from './android-ref.js';

const HINT = 'Run "dotnet workload install android", or name the folder of Mono.Android.dll with --android-ref.';

/** The pack's folder of reference assemblies. */
export async function getAndroidPack(options: AndroidReferenceOptions): Promise<string> {
  const target = parseTargetFramework(options.framework);
  if (target.platform !== 'android' || !target.platformVersion) {
    throw new JarbindError(
      'framework-invalid',
      `${options.framework} is not an Android framework.`,
      'Use one such as net10.0-android, or bind for the desktop with --target jvm.',
    );
  }
  const [major, minor] = target.platformVersion;
  const id = `Microsoft.Android.Ref.${major}${minor ? `.${minor}` : ''}`;
  const installed = inWorkload(id, target);
  if (installed !== undefined) return installed;
  const config = readNuGetConfig(options.directory ?? '.');
  return inPackageFolders(config, id, target) ?? (await download(config, id, target, options));
}

function inWorkload(id: string, target: Framework): string | undefined {
  const { DOTNETSDK_WORKLOAD_PACK_ROOTS = '', DOTNET_CLI_HOME } = process.env;
  // An SDK from a Linux distribution installs workloads in the user's folder.
  const userFolder = join(DOTNET_CLI_HOME || homedir(), '.dotnet');
  const roots = [...DOTNETSDK_WORKLOAD_PACK_ROOTS.split(delimiter), findDotnetSdk()?.root, userFolder];
  const packs = roots.flatMap((root) => {
    if (!root) return [];
    const pack = join(root, 'packs', id);
    return byPreference(sortedVersions(namesIn(pack)), target).map(({ text }) => join(pack, text));
  });
  return firstUsable(packs, target);
}

function inPackageFolders(config: NuGetConfig, id: string, target: Framework): string | undefined {
  const versions = byPreference(sortedVersions(localVersions(config, id)), target);
  return firstUsable(
    versions.flatMap((version) => localPackageFolder(config, id, version) ?? []),
    target,
  );
}

async function download(
  config: NuGetConfig,
  id: string,
  target: Framework,
  { framework, offline, progress, warn }: AndroidReferenceOptions,
): Promise<string> {
  const store = new PackageStore({ config, offline, onProgress: progress, onWarning: warn });
  try {
    progress?.(`Looking for ${id}`);
    const [version] = byPreference(await store.versions(id), target);
    if (!version) throw store.notFound(id, `for ${framework}`);
    const { location } = await store.install(id, version);
    const folder = firstUsable([location], target);
    if (folder !== undefined) return folder;
    throw new JarbindError('android-ref-invalid', `${location} has no Mono.Android.dll for ${framework}.`, HINT);
  } catch (error) {
    if (!(error instanceof JarbindError) || error.hint === HINT) throw error;
    throw new JarbindError(
      error.code === 'nuget-package-not-found' ? 'android-ref-not-found' : error.code,
      `The Android workload for ${framework} is not installed, and ${id} could not be downloaded. ${error.message}`,
      `${error.hint} Or ${HINT.replace('Run', 'run')}`,
    );
  } finally {
    await store.close();
  }
}

/**
 * Releases before previews, newest first. A pack's major version is that of its Android SDK, which is the default API
 * level of its .NET, so packs that belong to a later .NET are left out.
 */
function byPreference(ascending: readonly NuGetVersion[], target: Framework): NuGetVersion[] {
  const majorOf = (version: NuGetVersion): number => version.numbers[0] ?? 0;
  return ascending
    .filter((version) => majorOf(version) <= defaultAndroidApi(target))
    .reverse()
    .sort((a, b) => majorOf(b) - majorOf(a) || Number(isPrerelease(a)) - Number(isPrerelease(b)));
}

function firstUsable(packs: readonly string[], target: Framework): string | undefined {
  return packs
    .map((pack) => join(pack, 'ref'))
    .map((ref) => join(ref, nearestFramework(target, namesIn(ref)) ?? ''))
    .find((folder) => existsSync(join(folder, 'Mono.Android.dll')));
}
