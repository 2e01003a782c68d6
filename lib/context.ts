// What a parse keeps on the side. Actions, types and hooks have Python's signatures, so they find it here.
// A parse is synchronous, which makes that safe.
//
// One command line has one context: a subcommand's parse shares all of it with its parent's. A parse that user
// code starts meanwhile gets a context of its own. It keeps only the `capture` of the one around it, and if it
// succeeds, leaves its files to wait for that one's outcome.
//
// Each field names its owner, which alone writes it. The owners are functions and not methods, since the context
// may have been made by another loaded copy of argrex, of another version.

import type { Action } from './actions/action'
import type { ArgumentParser } from './argument-parser'
import type { ArgumentError, CommandError, Source } from './errors'
import type { Writable } from './host'
import type { Parse } from './parse/parse'

/** A file that waits for the outcome of the whole command line. */
export interface PendingFile {
  /** Gets the file without harming what it holds. May throw an `ArgumentError`. */
  open?(): void
  /** Does what cannot be undone. Runs only once every file is open. */
  commit?(): void
  abandon(): void
}

/** What an asynchronous type function threw, and the parser that is to report it. */
export interface Rejection {
  error: unknown
  parser: ArgumentParser
}

/** Looks for a likely cause of an error, to be added to its message. */
export type Hint = () => { text: string; file?: string; suggestion?: string } | undefined

/** Stands in for the process's exit, and for its streams if it has its own. */
export interface Capture {
  stdout?: Writable
  stderr?: Writable
  exit(status: number): void
  /** Set once the call that it captures is over. What that call has left running, such as a timer, is not captured. */
  hasEnded?: boolean
  /** The error that was last handed to a parser's `error`. */
  reported?: ArgumentError | CommandError
  /** The error that was last thrown instead, and the parser that it came from. */
  thrown?: { error: ArgumentError; parser: ArgumentParser }
}

export class Context {
  // This module, through `expectParse` and `runParse`:
  /** The parser whose parse is expected next. Any other parse has been started by user code. */
  next: ArgumentParser | undefined = undefined
  /** The innermost parse that is running. */
  parse: Parse | undefined = undefined
  /** The parse of the last subcommand that the line has named. */
  last: Parse | undefined = undefined
  // This module, through `addHint`, `commitFiles` and their like:
  hints: Hint[] | undefined = undefined
  files: PendingFile[] | undefined = undefined
  // This module, through `withLastingCapture`: the context of the `try_parse_and_run` that has called this one's.
  caller: Context | undefined = undefined

  // parse/failure.ts:
  /** Set by an error or an exit, since `error` and `exit` may be overridden to return. */
  status: number | undefined = undefined
  /** The parser that reports an error, where that is not the one that meets it. */
  reporter: ArgumentParser | undefined = undefined
  /** The first subcommand to leave a token over, if it is to report that. */
  leaver: ArgumentParser | undefined = undefined

  /** parse/entry.ts: whether tokens that nothing takes will be an error. */
  isStrict = false
  /** parse/source-resolver.ts: the arguments that were given by a variable or by config. */
  sources: Map<Action | undefined, Source> | undefined = undefined
  /** parse/convert.ts: the argument whose type function is running. */
  converting: Action | undefined = undefined
  /** parse/promises.ts: under `parse_and_run`, what each promise that a type has returned was rejected with. */
  promises: Promise<Rejection | void>[] | undefined = undefined
  /** parse/promises.ts: the promises that types have returned, and that no result has handed to the caller. */
  unclaimed: Set<Promise<unknown>> | undefined = undefined
  /** actions/built-in.ts: lists that this parse made, and so may grow in place. */
  lists: Set<unknown> | undefined = undefined
  /** help/parser-help.ts: where the text that is being formatted will go, if not to standard output. */
  destination: Writable | undefined = undefined

  constructor(
    readonly outer: Context | undefined,
    readonly capture: Capture | undefined,
  ) {}
}

/** The part of Node's `AsyncLocalStorage` that is used here. */
export interface Storage {
  getStore(): Context | undefined
  run<Result>(context: Context, work: () => Result): Result
}

interface Shared {
  context: Context | undefined
  /** Once `try_parse_and_run` has been called, finds its context again after an `await`. */
  storage?: Storage
  results: typeof Results
}

/** Makes a subclass add its fields to an object that exists. */
class Existing {
  constructor(target: object) {
    return target
  }
}

/** Keeps the outermost parse behind a result in a private field. A WeakMap would triple the time of a parse. */
class Results extends Existing {
  #parse: Parse | undefined

  static set(result: object, parse: Parse): void {
    if (#parse in result) result.#parse = parse
    else if (Object.isExtensible(result)) new Results(result).#parse = parse
  }

  static get(result: object): Parse | undefined {
    return #parse in result ? result.#parse : undefined
  }
}

const KEY = Symbol.for('argrex')

/** The same object for every loaded copy of the library. */
const shared: Shared = Reflect.get(globalThis, KEY) ?? { context: undefined, results: Results }
Reflect.defineProperty(globalThis, KEY, { value: shared })

export function currentContext(): Context | undefined {
  return shared.context ?? (shared.storage && lastingContext(shared.storage))
}

/** The context of the nearest `try_parse_and_run` that has led to the running code, and is not over yet. */
function lastingContext(storage: Storage): Context | undefined {
  let context = storage.getStore()
  while (context?.capture?.hasEnded) context = context.caller
  return context
}

export function results(): Shared['results'] {
  return shared.results
}

/** Runs `work` in a new context. By its end, files that it has not committed and promises that it has not claimed are given up. */
export function withContext<Result>(work: (context: Context) => Result, capture?: Capture): Result {
  const running = shared.context
  const outer = currentContext()
  const context = new Context(outer, capture ?? outer?.capture)
  shared.context = context
  try {
    return work(context)
  } finally {
    shared.context = running
    abandonFiles(context, 0)
    context.unclaimed?.forEach((promise) => promise.catch(() => {}))
  }
}

/** As `withContext`, but the capture holds until `work` has settled, where the host can follow what it awaits. */
export async function withLastingCapture<Result>(
  capture: Capture,
  Storage: (new () => Storage) | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const storage = (shared.storage ??= Storage && new Storage())
  try {
    return await withContext((context) => {
      context.caller = storage && lastingContext(storage)
      return storage ? storage.run(context, work) : work()
    }, capture)
  } finally {
    capture.hasEnded = true
  }
}

/** Runs `work` in a context that knows what the ended one's parse knew. Nothing in it ends the process. */
export function afterParse<Result>(
  { last, sources, capture }: Context,
  work: (context: Context) => Result,
): Result {
  const { stdout, stderr } = capture && !capture.hasEnded ? capture : ({} as Partial<Capture>)
  return withContext((context) => work(Object.assign(context, { last, sources })), {
    stdout,
    stderr,
    exit() {},
  })
}

/** Says whose parse is part of this command line, if it starts next: a subcommand's, or that of `parse_args`. */
export function expectParse(context: Context, parser: ArgumentParser | undefined): void {
  context.next = parser
}

/** The current context, if it expects a parse by this parser. */
export function contextExpecting(parser: ArgumentParser): Context | undefined {
  return shared.context?.next === parser ? shared.context : undefined
}

/** Runs `work` with `parse` as the innermost one. Afterwards it is expected again, as an override may try twice. */
export function runParse(context: Context, parse: Parse, work: () => void): void {
  const { next, parse: above } = context
  context.next = undefined
  context.parse = context.last = parse
  try {
    work()
  } finally {
    context.next = next
    context.parse = above
  }
}

export function addHint(hint: Hint): void {
  const { context } = shared
  if (context) (context.hints ??= []).push(hint)
}

export function abandonFiles({ files }: Context, from: number): void {
  if (files) for (const file of files.splice(from)) file.abandon()
}

/** Hands over the files that wait, which the context then no longer abandons. */
export function takeFiles(context: Context): PendingFile[] {
  return context.files?.splice(0) ?? []
}

/** Leaves the files to the parse in `context`, or where there is none, opens them for good. */
export function commitFiles(files: PendingFile[], context: Context | undefined): void {
  if (context?.parse ?? context?.next) {
    for (const file of files) (context.files ??= []).push(file)
    return
  }
  for (const file of files) file.open?.()
  for (const file of files) file.commit?.()
}
