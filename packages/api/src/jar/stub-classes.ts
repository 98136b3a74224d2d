// The API's types as class files for a compiler: every declaration, and bodies that only say that they are not the real ones.
import {
  type ClassDefinition,
  type CodeDefinition,
  type FieldDefinition,
  type InnerClass,
  JvmAccess,
  type MethodDefinition,
} from "@jckit/classfile/write";
import { parseMethodDescriptor } from "@jckit/model";
import { CONSTRUCTOR, type DeclaredMember, type DeclaredType } from "../table/declarations.ts";

/** Java 1.2, which every compiler still in use reads. */
export const STUB_VERSION = 46;
/** Bridge methods and annotations need it. */
export const JAVA_5 = 49;
const REFUSAL = "java/lang/UnsupportedOperationException";
/** Part of the jar's bytes, so it is not translated. */
const REFUSAL_TEXT = "jckit's api.jar is only for compiling: convert the applet and run it with jc-sim";

export function stubBody(descriptor: string): CodeDefinition {
  const member = { className: REFUSAL, name: CONSTRUCTOR, descriptor: "(Ljava/lang/String;)V" };
  return {
    maxStack: 3,
    maxLocals: 1 + parseMethodDescriptor(descriptor).parameters.length,
    items: [
      { kind: "class", mnemonic: "new", className: REFUSAL },
      { kind: "plain", mnemonic: "dup" },
      { kind: "push", constant: { type: "string", value: REFUSAL_TEXT } },
      { kind: "member", mnemonic: "invokespecial", member },
      { kind: "plain", mnemonic: "athrow" },
    ],
  };
}

function stubField({ flags, name, descriptor, constant, deprecated }: DeclaredMember): FieldDefinition {
  const constantValue = constant === undefined ? undefined : ({ type: "int", value: constant } as const);
  return { accessFlags: flags, name, descriptor, constantValue, deprecated };
}

function withoutResult({ name, descriptor }: DeclaredMember): string {
  return name + descriptor.slice(0, descriptor.indexOf(")"));
}

/** Of two methods that differ only in their result, the one with the inherited, lower token bridges to the other. */
function isBridge(method: DeclaredMember, methods: readonly DeclaredMember[]): boolean {
  return methods.some((other) => other.token > method.token && withoutResult(other) === withoutResult(method));
}

function stubMethod(method: DeclaredMember, methods: readonly DeclaredMember[]): MethodDefinition {
  const { flags, name, descriptor, thrownName, deprecated } = method;
  return {
    accessFlags: isBridge(method, methods) ? flags | JvmAccess.bridge | JvmAccess.synthetic : flags,
    name,
    descriptor,
    code: flags & JvmAccess.abstract ? undefined : stubBody(descriptor),
    thrownNames: thrownName === undefined ? [] : [thrownName],
    deprecated,
  };
}

function nesting({ name, flags }: DeclaredType): InnerClass[] {
  const [outerName, simpleName] = name.split("$");
  return simpleName === undefined ? [] : [{ name, outerName, simpleName, accessFlags: flags | JvmAccess.static }];
}

/** The classes of one package. */
export function stubClasses(types: readonly DeclaredType[]): ClassDefinition[] {
  const nested = types.flatMap(nesting);
  return types.map((type) => {
    const { name, flags, superName, interfaceNames } = type;
    const methods = type.methods();
    const mentions = [name, ...interfaceNames, ...methods.map(({ descriptor }) => descriptor)].join();
    return {
      majorVersion: methods.some((method) => isBridge(method, methods)) ? JAVA_5 : STUB_VERSION,
      accessFlags: flags,
      name,
      superName,
      interfaceNames,
      fields: type.fields().map(stubField),
      methods: methods.map((method) => stubMethod(method, methods)),
      innerClasses: nested.filter((inner) => inner.outerName === name || mentions.includes(inner.name)),
    };
  });
}
