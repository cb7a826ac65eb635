import { type Command, InvalidArgumentError, Option } from 'commander';
import type { BindOptions } from '../bind/settings.js';
import { repeatable } from './output.js';

/** Commander names a value after its flag, which is singular. */
export interface BindingFlags
  extends Pick<
    BindOptions,
    'config' | 'target' | 'framework' | 'androidRef' | 'include' | 'exclude' | 'sources' | 'transforms'
  > {
  readonly reference?: string[];
  readonly namespace?: Record<string, string>;
}

/** Adds the options that say what the binding is for. */
export function addPlatformOptions(command: Command): Command {
  return command
    .addOption(new Option('--target <target>', 'where the binding runs (default: android)').choices(['android', 'jvm']))
    .option('--framework <tfm>', 'target framework (default: net10.0-android, or net10.0 for jvm)')
    .option('--android-ref <dir>', 'folder of Mono.Android.dll and Java.Interop.dll (default: found or downloaded)')
    .option('--config <file>', 'settings file (default: jarbind.json, if there is one)');
}

/** Adds all the options that decide the C#. */
export function addBindingOptions(command: Command): Command {
  command
    .option(
      '--reference <file>',
      'a .dll or .nupkg that binds a dependency, or a .jar or .aar to ship unbound (repeatable)',
      repeatable,
    )
    .option('--namespace <java.pkg=Ns>', 'C# namespace of a package and its sub-packages (repeatable)', addNamespace)
    .option('--include <pattern>', 'bind only these Java names, with * and ** (repeatable)', repeatable)
    .option('--exclude <pattern>', 'leave out these Java names (repeatable)', repeatable)
    .option('--transforms <path>', 'Metadata.xml, an enum map, or a folder of them (repeatable)', repeatable)
    .option(
      '--sources <file>',
      'sources or Javadoc jar, for parameter names and documentation (repeatable)',
      repeatable,
    );
  return addPlatformOptions(command);
}

export function bindingOptions(flags: BindingFlags): BindOptions {
  const { config, target, framework, androidRef, include, exclude } = flags;
  return {
    config,
    target,
    framework,
    androidRef,
    include,
    exclude,
    sources: flags.sources,
    transforms: flags.transforms,
    references: flags.reference,
    namespaces: flags.namespace,
  };
}

function addNamespace(value: string, earlier: Record<string, string> | undefined): Record<string, string> {
  const [javaPackage, namespace, ...rest] = value.split('=').map((part) => part.trim());
  if (!javaPackage || !namespace || rest.length > 0) throw new InvalidArgumentError('Write it as com.acme=Acme.');
  return { ...earlier, [javaPackage]: namespace };
}
