// Under `parse_and_run`, a file for writing is opened with the parse, but emptied only once a handler is about to run.

import type { Namespace } from '../actions/namespace'
import type { Context, PendingFile } from '../context'

export class HeldFiles {
  private readonly files: PendingFile[] = []
  /** The fields that `watch` has replaced, as they were. */
  private readonly watched: [holder: object, name: string, property: PropertyDescriptor][] = []

  /** Takes over the emptying from a parse that is about to succeed. */
  take(context: Context): void {
    for (const file of context.files ?? []) {
      this.files.push({ ...file })
      file.commit = undefined
    }
  }

  /** A `before_run` may write to a file too, so the files are emptied as soon as it reads a field that holds one. */
  watch(args: Namespace): void {
    const waiting = this.files.filter((file) => file.commit).length
    if (!waiting) return
    const streamsIn = (name: string): unknown[] => [args[name]].flat(3).filter(isWritableFile)
    const names = Object.keys(args).filter((name) => streamsIn(name).length)
    // A custom action has put one where it cannot be watched.
    if (new Set(names.flatMap(streamsIn)).size < waiting) return this.settle('commit')
    for (const name of names) {
      const restored = (): Namespace => {
        this.settle('commit')
        return args
      }
      this.watched.push([args, name, Object.getOwnPropertyDescriptor(args, name)!])
      Object.defineProperty(args, name, {
        get: () => restored()[name],
        set: (value) => Reflect.set(restored(), name, value),
      })
    }
  }

  /** Only the first call counts. */
  settle(step: 'commit' | 'abandon'): void {
    for (const [holder, name, property] of this.watched.splice(0))
      Object.defineProperty(holder, name, property)
    for (const file of this.files.splice(0)) file[step]?.()
  }
}

function isWritableFile(value: unknown): boolean {
  const { path, write } = Object(value) as { path?: unknown; write?: unknown }
  return path !== undefined && typeof write === 'function'
}
