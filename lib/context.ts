// What a parse keeps on the side while it runs. Actions and type functions are called through user code
// with fixed signatures, so they find it here. A parse is synchronous, which makes that safe.

import type { Action } from './actions/action'

/** A file that waits for the outcome of the whole command line. */
export interface PendingFile {
  /** Gets the file without harming what it holds. May throw an `ArgumentError`. */
  open?(): void
  /** Does what cannot be undone. Runs only once every file is open. */
  commit?(): void
  abandon(): void
}

/** Looks for a likely cause of an error, to be added to its message. */
export type Hint = () => { text: string; file?: string; suggestion?: string } | undefined

export interface Transaction {
  /** The parse that this one is part of: `parse_args` around `parse_known_args`, or a parent command. */
  readonly outer: Transaction | undefined
  /** Lists that this parse made, and so may grow in place. */
  lists: Set<unknown> | undefined
  files: PendingFile[] | undefined
  /** The argument whose type function is running. */
  converting: Action | undefined
  /** Kept by the outermost parse, so that they outlast a subcommand. */
  hints: Hint[] | undefined
  /** Set by an error or an exit, since `error` and `exit` may be overridden to return. */
  failed: boolean
}

let current: Transaction | undefined

export function currentTransaction(): Transaction | undefined {
  return current
}

export function hints(): Hint[] {
  let root = current
  while (root?.outer) root = root.outer
  return root ? (root.hints ??= []) : []
}

export function failTransaction(): void {
  if (current) current.failed = true
}

/** Runs `work` as a transaction. Files that it has not committed by its end are abandoned. */
export function transact<Result>(work: (transaction: Transaction) => Result): Result {
  const outer = current
  const transaction: Transaction = {
    outer,
    lists: undefined,
    files: undefined,
    converting: undefined,
    hints: undefined,
    failed: false,
  }
  current = transaction
  try {
    const result = work(transaction)
    if (outer && transaction.failed) outer.failed = true
    return result
  } finally {
    current = outer
    transaction.files?.forEach((file) => file.abandon())
  }
}

/** Hands the files to the outer parse, or, where there is none, opens them for good. */
export function commitTransaction(transaction: Transaction): void {
  const { outer, files, failed } = transaction
  if (failed || !files) return
  if (outer) outer.files = [...(outer.files ?? []), ...files]
  else commitFiles(files)
  transaction.files = undefined
}

export function commitFiles(files: PendingFile[]): void {
  for (const file of files) file.open?.()
  for (const file of files) file.commit?.()
}
