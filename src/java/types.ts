/** A type in a descriptor or a generic signature. */
export type JavaType = PrimitiveType | ClassType | ArrayType | TypeVariable;

export interface PrimitiveType {
  readonly kind: 'primitive';
  readonly code: 'V' | 'Z' | 'B' | 'C' | 'S' | 'I' | 'J' | 'F' | 'D';
}

export interface ClassType {
  readonly kind: 'class';
  /** Binary name. */
  readonly name: string;
  /** The innermost class's arguments. Empty when it is raw or not generic. */
  readonly args: readonly TypeArgument[];
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: JavaType;
}

export interface TypeVariable {
  readonly kind: 'variable';
  readonly name: string;
}

export interface Wildcard {
  readonly kind: 'wildcard';
  readonly variance: 'any' | 'extends' | 'super';
  /** Absent for `any`. */
  readonly bound: JavaType | undefined;
}

export type TypeArgument = JavaType | Wildcard;

export interface TypeParameter {
  readonly name: string;
  /** The class bound, if there is one, then the interface bounds. The first gives the erasure. */
  readonly bounds: readonly JavaType[];
}

export interface MethodType {
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly JavaType[];
  readonly returns: JavaType;
}

export interface ClassSignature {
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass: ClassType;
  readonly interfaces: readonly ClassType[];
}
