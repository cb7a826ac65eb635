import { JarbindError } from '../support/errors.js';

/** Something that no repository has. `subject` starts a sentence. */
export class NotFoundError extends JarbindError {
  constructor(subject: string, tried: Iterable<string>) {
    const places = [...tried].map((place) => `\n  tried ${place}`).join('');
    super(
      'dependency-not-found',
      `${subject} was not found.${places || '\n  no repository was asked: none is given, or their filters leave it out'}`,
      'Check the coordinate, add the repository that has it with --repo, or leave it out with --exclude-dependency.',
    );
  }
}
