const SAFE_NAME = /^[\p{L}\p{N}_$/]+$/u;

/**
 * R8 sees no use of what only JNI reaches. The rules keep each class with its public and protected members, and the
 * synthetic ones that conveniences call.
 */
export function keepRules(javaNames: Iterable<string>): string {
  const rules = [...new Set(javaNames)].sort().map((name) => {
    // `?` stands for any one character, so an odd name cannot become part of the rule.
    const pattern = (SAFE_NAME.test(name) ? name : name.replace(/[^\w$/]/g, '?')).replaceAll('/', '.');
    return `-keep class ${pattern} { public protected *; }\n`;
  });
  return `# Written by jarbind: the classes and members that C# reaches through JNI.\n${rules.join('')}`;
}
