import { MSBuildProject } from '../legacy/msbuild.js';
import { librariesOf } from '../legacy/old-project.js';
import { JarbindError } from '../support/errors.js';

/** The files and coordinates that an existing binding project lists, and the repositories that it names for them. */
export function inputsOfProject(file: string): { libraries: string[]; repositories: string[] } {
  const listed = librariesOf(new MSBuildProject(file, () => false));
  if (listed.length === 0) {
    throw new JarbindError('project-invalid', `${file} lists no Java library.`, 'Give the jar or aar itself.');
  }
  return {
    libraries: listed.map(({ source }) => source),
    repositories: listed.flatMap(({ repository = 'central' }) =>
      /^(central|google)$/.test(repository) ? [] : repository,
    ),
  };
}
