import * as v from 'valibot';
import { JarbindError } from '../support/errors.js';
import { decodeUnicode } from '../support/text.js';
import { mainSuffix, type Publication } from './model.js';

const FORMAT_VERSION = 1;

const release = v.object({
  version: v.string(),
  /** In UTC, as ISO 8601. Unknown for a version that another tool published. */
  date: v.optional(v.string()),
  notes: v.optional(v.string()),
  /** The main file, such as `.aar`. A module that is only a POM has `.pom`. */
  suffix: v.optional(v.string()),
});
const schema = v.object({ version: v.literal(FORMAT_VERSION), releases: v.array(release) });

export type Release = v.InferOutput<typeof release>;

export function readHistory(bytes: Buffer | undefined, where: string): Release[] {
  if (bytes === undefined) return [];
  let json: unknown;
  try {
    json = JSON.parse(decodeUnicode(bytes, Error));
  } catch {
    // Reported below, like any other damage.
  }
  if (v.is(schema, json)) return json.releases;
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(FORMAT_VERSION)) }), json)) {
    const hint = 'Upgrade jarbind, or publish with --no-history.';
    throw new JarbindError('history-too-new', `${where} was written by a newer jarbind.`, hint);
  }
  const hint = 'Restore or delete it, or publish with --no-history.';
  throw new JarbindError('history-invalid', `${where} is not a release history that jarbind can read.`, hint);
}

/** `date` is undefined where the files were there already, so that the first date stands. */
export function withRelease(history: readonly Release[], publication: Publication, date: Date | undefined): Release[] {
  const { version } = publication.id;
  const earlier = history.find((each) => each.version === version);
  const entry = {
    version,
    date: date?.toISOString().replace(/\.\d+Z$/, 'Z') ?? earlier?.date,
    notes: publication.notes ?? earlier?.notes,
    suffix: mainSuffix(publication) ?? '.pom',
  };
  return earlier ? history.map((each) => (each === earlier ? entry : each)) : [...history, entry];
}

export function writeHistory(releases: readonly Release[]): string {
  return `${JSON.stringify({ version: FORMAT_VERSION, releases }, null, 2)}\n`;
}
