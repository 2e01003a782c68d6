// A command that runs until its input ends or the user presses Ctrl-C. Either way the root's `after_run` saves.
import { createInterface } from 'node:readline'
import { CommandError, type CommandParser } from 'argrex/tool'
import type { root } from './root.mjs'

export const defineJot = (command: CommandParser<typeof root>) =>
  command
    .before_run(() => {
      // Without a listener, Node ends at once on Ctrl-C, and no hook runs. A second Ctrl-C still does that.
      const controller = new AbortController()
      const interrupt = () => controller.abort()
      process.once('SIGINT', interrupt)
      return { signal: controller.signal, interrupt }
    })
    .after_run(({ interrupt }) => process.off('SIGINT', interrupt))
    .set_handler(async ({ store, signal }) => {
      for await (const text of createInterface({ input: process.stdin, signal })) {
        console.log('noted as', store.notes.push({ text, tags: [] }))
      }
      if (signal.aborted) throw new CommandError('interrupted', { status: 130 })
    })
