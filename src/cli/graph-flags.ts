import { type Command, InvalidArgumentError } from 'commander';
import type { NuGetSettings } from '../config/nuget.js';
import type { ResolutionOptions } from '../maven/options.js';
import { addResolutionFlags } from './resolution-flags.js';

type Mappings = Record<string, string | false>;

/** Adds the flags that say how coordinates become projects. Returns a function that reads them. */
export function addGraphFlags(
  command: Command,
  options?: { hasLock: boolean },
): () => ResolutionOptions & NuGetSettings {
  const resolution = addResolutionFlags(command, options);
  command
    .option('--no-nuget', 'look for no NuGet package that already binds a dependency')
    .option(
      '--nuget-package <group:artifact=ID>',
      'take it from the package ID[@VERSION], or none: false (repeatable)',
      addMapping,
    );
  return () => {
    const { nuget, nugetPackage } = command.opts<{ nuget: boolean; nugetPackage?: Mappings }>();
    return { ...resolution(), nuget: nuget ? undefined : false, nugetPackages: nugetPackage };
  };
}

function addMapping(text: string, earlier: Mappings | undefined): Mappings {
  const [, module, choice] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!module || !choice) throw new InvalidArgumentError('Write it as com.acme:maps=Acme.Maps.');
  return { ...earlier, [module]: choice !== 'false' && choice };
}
