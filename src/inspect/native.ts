import type { FileTree, TreeFile } from '../archive/file-tree.js';
import type { Library } from '../archive/library.js';
import { compareText } from '../support/collections.js';
import type { Warn } from '../support/errors.js';
import { plural } from '../support/text.js';
import type { InspectedNativeLibrary } from './result.js';

const nativeName = /\.(?:so|dll|dylib|jnilib)$/;
const androidAbi =
  /(?:^|\/)(?:jni|libs?|jniLibs)\/(armeabi(?:-v7a)?|arm64-v8a|x86(?:_64)?|mips(?:64)?|riscv64)\/[^/]+\.so$/;
const pageBytes = 16n * 1024n;
const littleEndianElf64 = '\x7fELF\x02\x01';
const elfHeaderBytes = 64;
const programHeaderBytes = 56;
const loadSegment = 1;

function androidAbiOf(path: string): string | undefined {
  return androidAbi.exec(path)?.[1];
}

export function listNativeLibraries(library: Library, warn: Warn): InspectedNativeLibrary[] {
  const trees = library.kind === 'aar' ? [library.files, ...library.classRoots] : [library.files];
  const found = trees
    .flatMap((tree) => tree.entries.filter(({ name }) => nativeName.test(name)).map((file) => describe(tree, file)))
    .sort((a, b) => compareText(a.path, b.path));
  const unaligned = found.filter(({ alignedFor16KbPages }) => alignedFor16KbPages === false);
  if (unaligned[0]) {
    const others = unaligned.length > 1 ? ` and ${plural(unaligned.length - 1, 'other')} are` : ' is';
    warn({
      code: 'native-page-size',
      message: `${library.path}: ${unaligned[0].path}${others} not aligned for 16 KB pages, which newer Android devices use and Google Play requires.`,
      hint: 'Get a newer version, or link it again with NDK r28 or later, or with -Wl,-z,max-page-size=16384.',
    });
  }
  return found;
}

function describe(tree: FileTree, { name, size }: TreeFile): InspectedNativeLibrary {
  const abi = androidAbiOf(name) ?? null;
  const bytes = abi?.includes('64') ? tree.read(name) : undefined;
  return { path: name, abi, size, alignedFor16KbPages: bytes ? isAligned(bytes) : null };
}

function isAligned(elf: Buffer): boolean | null {
  if (elf.length < elfHeaderBytes || elf.toString('latin1', 0, 6) !== littleEndianElf64) return null;
  const table = Number(elf.readBigUInt64LE(32));
  const alignments: bigint[] = [];
  for (let index = 0; index < elf.readUInt16LE(56); index++) {
    const at = table + index * elf.readUInt16LE(54);
    if (at + programHeaderBytes > elf.length) return null;
    if (elf.readUInt32LE(at) === loadSegment) alignments.push(elf.readBigUInt64LE(at + 48));
  }
  return alignments.length === 0 ? null : alignments.every((alignment) => alignment >= pageBytes);
}
