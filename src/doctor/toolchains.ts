import type { Target } from '../binding/model.js';
import { findJdk } from '../jvm/jdk.js';
import { findDotnetSdk } from '../support/dotnet-sdk.js';
import { type Finding, forThisSystem } from './model.js';

const OLDEST_JDK = { android: 17, jvm: 11 };

export function checkDotnet(major: number): Finding {
  const fix = forThisSystem({
    windows: `winget install Microsoft.DotNet.SDK.${major}`,
    macOS: 'brew install --cask dotnet-sdk',
    linux: `Install the package dotnet-sdk-${major}.0, or see https://dotnet.microsoft.com/download`,
  });
  const sdk = findDotnetSdk();
  if (sdk === undefined)
    return { status: 'missing', detail: 'not in DOTNET_ROOT, on PATH or in the usual folders', fix };
  const detail = `${sdk.version} in ${sdk.root}`;
  if (parseInt(sdk.version, 10) >= major) return { status: 'ok', detail };
  return { status: 'unusable', detail: `${detail}, which is too old for .NET ${major}`, fix };
}

export function checkJdk(target: Target): Finding {
  const install = forThisSystem({
    windows: 'winget install Microsoft.OpenJDK.21',
    macOS: 'brew install --cask microsoft-openjdk@21',
    linux: 'Install a package such as openjdk-17-jdk-headless',
  });
  const fix = `${install}, and set JAVA_HOME to it`;
  const jdk = findJdk();
  if (jdk === undefined)
    return { status: 'missing', detail: 'none with jmods in JAVA_HOME, on PATH or in the usual folders', fix };
  const detail = `${jdk.version} in ${jdk.home}`;
  if (jdk.release >= OLDEST_JDK[target]) return { status: 'ok', detail };
  return {
    status: 'unusable',
    detail: `${detail}, but the ${target} target needs ${OLDEST_JDK[target]} or later`,
    fix,
  };
}
