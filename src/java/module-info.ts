import { type ClassReader, MalformedClass, readClass, Tag } from './class-reader.js';

export interface ModuleRequirement {
  readonly name: string;
  /** Whoever reads this module reads that one too, because its types appear in the API. */
  readonly transitive: boolean;
  /** `requires static`: needed only to compile. */
  readonly optional: boolean;
}

export interface JavaModule {
  /** Such as `java.sql`. */
  readonly name: string;
  readonly version: string | undefined;
  readonly requires: readonly ModuleRequirement[];
  /** The packages exported to everyone, such as `java/sql`, sorted. */
  readonly exports: readonly string[];
}

const transitiveFlag = 0x0020;
const staticFlag = 0x0040;

export function parseModuleInfo(bytes: Uint8Array, label: string): JavaModule {
  return readClass(bytes, label, (reader) => {
    reader.position += 6;
    reader.list(() => reader.u2());
    reader.skipMembers();
    for (let count = reader.u2(); count > 0; count--) {
      const attribute = reader.text(reader.u2());
      const end = reader.blockEnd();
      if (attribute === 'Module') return readModule(reader);
      reader.leave(end);
    }
    throw new MalformedClass('it describes no module');
  });
}

function readModule(reader: ClassReader): JavaModule {
  const name = reader.textOf(reader.u2(), Tag.Module);
  reader.position += 2;
  const version = reader.u2();
  const requires = reader.list(() => {
    const required = reader.textOf(reader.u2(), Tag.Module);
    const flags = reader.u2();
    reader.position += 2;
    return { name: required, transitive: (flags & transitiveFlag) !== 0, optional: (flags & staticFlag) !== 0 };
  });
  const exports = reader.list(() => {
    const exported = reader.textOf(reader.u2(), Tag.Package);
    reader.position += 2;
    const onlyTo = reader.list(() => reader.u2());
    return onlyTo.length === 0 ? [exported] : [];
  });
  return { name, version: version === 0 ? undefined : reader.text(version), requires, exports: exports.flat().sort() };
}
