// How the translator gives up. The function that it was at stays a stub, and the message says why.

export class Unsupported extends Error {}

/** `what` completes "it uses". */
export function refuse(what: string): never {
  throw new Unsupported(`it uses ${what.replace(/\ba (?=(int|iterator|error|action)\b)/g, 'an ')}`)
}

/** The result, or the reason that there is none. */
export function attempt<Result>(work: () => Result): Result | Unsupported {
  try {
    return work()
  } catch (error) {
    if (error instanceof Unsupported) return error
    // A fault of the translator's own costs one function, and not the whole port.
    return new Unsupported(`the translator failed: ${(error as Error).message}`)
  }
}

const CONSTRUCTS: Partial<Record<string, string>> = {
  NamedExpr: '`:=` in this place',
  Starred: '`*` in this place',
  Delete: '`del`',
  YieldFrom: '`yield`',
  FunctionDef: 'a function of its own',
  AsyncFunctionDef: '`async`',
  ClassDef: 'a class of its own',
  TryStar: '`except*`',
  TemplateStr: 'a template string',
  Slice: 'a slice in this place',
}

export function refuseNode({ type }: { type: string }): never {
  refuse(CONSTRUCTS[type] ?? `\`${type.toLowerCase()}\``)
}
