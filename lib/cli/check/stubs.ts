// How a stub is known, in a module's text and when it throws. ../write/ writes them.

/** The names of the stubs that a module still has. */
export function stubsIn(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(/[nN]otPorted\((['"])(\S+?)\1\)/g), (match) => match[2]))]
}

/** The name of the stub that has thrown an error with this message, if one has. */
export function stubBehind(message: string): string | undefined {
  return /^(\S+) is not ported yet$/.exec(message)?.[1]
}
