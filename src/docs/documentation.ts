import { stat } from 'node:fs/promises';
import { folderTree, zipTree } from '../archive/file-tree.js';
import { openZip } from '../archive/zip.js';
import { Access, type JavaClass, type JavaField, type JavaMethod } from '../java/model.js';
import { readKotlin } from '../kotlin/metadata.js';
import type { KotlinClass } from '../kotlin/model.js';
import type { Warn } from '../support/errors.js';
import { fileError } from '../support/files.js';
import { buildDoc, type Scope } from './build-doc.js';
import type { SourceFile, SourceType } from './declarations.js';
import { matchJavaMethod } from './match-java.js';
import { matchByMetadata, matchByName } from './match-kotlin.js';
import type { Doc } from './model.js';
import { SourceIndex, type SourceKind } from './source-index.js';

/** Each lookup gives nothing when the sources lack the declaration. */
export interface Documentation {
  typeDoc(javaClass: JavaClass): Doc | undefined;
  /** An accessor of a Kotlin property gives the property's text. */
  methodDoc(javaClass: JavaClass, method: JavaMethod): Doc | undefined;
  fieldDoc(javaClass: JavaClass, field: JavaField): Doc | undefined;
}

interface ClassScope extends Scope {
  readonly isPage: boolean;
}

/** Opens sources jars, Javadoc jars and folders of either. Sources outrank Javadoc, and earlier paths later ones. */
export async function openDocumentation(paths: readonly string[], warn: Warn): Promise<Documentation> {
  const index = new SourceIndex(warn);
  for (const path of paths) {
    const stats = await stat(path).catch((error: unknown) => {
      throw fileError(error, 'read', path);
    });
    index.add(stats.isDirectory() ? folderTree(path) : zipTree(openZip(path)));
  }
  const scopesOf = (javaClass: JavaClass): ClassScope[] => findScopes(index, javaClass, readKotlin(javaClass, warn));
  const memberScopes = (javaClass: JavaClass, access: number): ClassScope[] => {
    const scopes = scopesOf(javaClass);
    return access & Access.Static ? [...scopes, ...scopes.flatMap(companionsOf)] : scopes;
  };
  return {
    typeDoc: (javaClass) => fullest(scopesOf(javaClass).flatMap((scope) => (scope.type.outer ? buildDoc(scope) : []))),
    methodDoc(javaClass, method) {
      const scopes = memberScopes(javaClass, method.access);
      const kotlin = scopes.filter(({ language }) => language === 'kotlin');
      const java = scopes.filter(({ language }) => language === 'java');
      return fullest([
        ...kotlinMethodDocs(kotlin, javaClass, method, readKotlin(javaClass, warn)),
        ...java.flatMap((scope) => {
          const match = matchJavaMethod(scope.type, javaClass, method, scope.isPage);
          return match ? buildDoc(scope, match.member, match.alignment) : [];
        }),
      ]);
    },
    fieldDoc: (javaClass, field) =>
      fullest(
        memberScopes(javaClass, field.access).flatMap((scope) => {
          const member = scope.type.members.find(
            ({ kind, name, receiver }) => (kind === 'field' || kind === 'property') && name === field.name && !receiver,
          );
          return member ? buildDoc(scope, member) : [];
        }),
      ),
  };
}

/** Of an `actual` and its `expect`, only one has the comment. */
function fullest(docs: readonly Doc[]): Doc | undefined {
  return docs.find((doc) => doc.summary.length > 0) ?? docs[0];
}

function companionsOf(scope: ClassScope): ClassScope[] {
  return scope.type.types.filter((type) => type.isCompanion).map((type) => ({ ...scope, type }));
}

function kotlinMethodDocs(
  scopes: readonly Scope[],
  owner: JavaClass,
  method: JavaMethod,
  kotlin: KotlinClass | undefined,
): Doc[] {
  // A value class lists only the static form of an override. The instance form has the same mangled name.
  const twin = kotlin?.valueClass && kotlin.functions.find(({ jvm }) => jvm.name === method.name)?.jvm;
  const known =
    kotlin?.memberOf(method.name, method.descriptor) ?? (twin && kotlin.memberOf(twin.name, twin.descriptor));
  const matches = scopes.flatMap((scope) =>
    scope.type.members.flatMap((member) => {
      const match = known ? matchByMetadata(member, method, known) : matchByName(member, owner, method);
      return match ? { ...match, scope } : [];
    }),
  );
  const best = matches.reduce((most, { score }) => Math.max(most, score), 0);
  return matches
    .filter(({ score }) => score === best)
    .map(({ scope, member, alignment }) => buildDoc(scope, member, alignment));
}

function findScopes(index: SourceIndex, javaClass: JavaClass, kotlin: KotlinClass | undefined): ClassScope[] {
  const slash = javaClass.name.lastIndexOf('/');
  const packageName = javaClass.name.slice(0, Math.max(slash, 0)).replaceAll('/', '.');
  const name = javaClass.name.slice(slash + 1);
  const topLevelName = javaClass.outerName === undefined ? name : name.replace(/(?<=.)\$.*/, '');
  const stem = javaClass.sourceFile?.replace(/\.(?:java|kt)$/, '');
  // Obfuscators set the source file to a name without an extension.
  const stems = [stem !== undefined && stem !== javaClass.sourceFile ? stem : topLevelName.replace(/Kt$/, '')];
  const scopes = (
    kind: SourceKind,
    fileStems: readonly string[],
    typeIn: (file: SourceFile) => SourceType | undefined,
  ): ClassScope[] =>
    fileStems
      .flatMap((each) => index.find(kind, packageName, each))
      .flatMap((file) => {
        const type = typeIn(file);
        return type ? { file, type, language: kind === 'kotlin' ? kind : 'java', isPage: kind === 'page' } : [];
      });
  const named = (file: SourceFile): SourceType | undefined => findType(file.root, name);

  if (kotlin?.kind === 'facade') {
    const parts = kotlin.partNames.map((part) => part.slice(javaClass.name.length).replace(/Kt$/, ''));
    return scopes('kotlin', parts, (file) => file.root);
  }
  const isFile = kotlin?.kind === 'file' || kotlin?.kind === 'part';
  const isKotlin = kotlin !== undefined || javaClass.sourceFile?.endsWith('.kt') === true;
  const sources = scopes(isKotlin ? 'kotlin' : 'java', stems, isFile ? (file) => file.root : named);
  return sources.length > 0 ? sources : scopes('page', [name.replaceAll('$', '.')], named);
}

/** A `$` may be part of a name, or stand between an outer class and an inner one. */
function findType(outer: SourceType, name: string): SourceType | undefined {
  for (const type of outer.types) {
    if (name === type.name) return type;
    const inner = name.startsWith(`${type.name}$`) ? findType(type, name.slice(type.name.length + 1)) : undefined;
    if (inner) return inner;
  }
  return undefined;
}
