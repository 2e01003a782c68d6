// The promises of asynchronous types. Node ends the process over a rejection that nobody handles, so each promise
// either reaches the caller in a result, or is marked as handled here.

import type { Context, Rejection } from '../context'

/** Says that `parse_and_run` will wait for the promises. */
export function gatherPromises(context: Context): void {
  context.promises = []
}

export function notePromise(
  context: Context,
  promise: Promise<unknown>,
  describe: (error: unknown) => Rejection,
): void {
  context.promises?.push(promise.then(() => {}, describe))
  ;(context.unclaimed ??= new Set()).add(promise)
}

/**
 * The line has parsed, so the promises in its result are the caller's to await. Any other is dropped with the
 * context, such as the first of `--host a --host b`.
 */
export function claimPromises({ unclaimed }: Context, result: unknown): void {
  if (!unclaimed) return
  const [namespace] = [result].flat()
  for (const value of Object.values(Object(namespace)).flat(3)) unclaimed.delete(value as Promise<unknown>)
}
