// A command that is defined in a module of its own.
import { CommandError, type CommandParser } from 'argrex/tool'
import type { root } from './root.mjs'

export const defineRemove = (command: CommandParser<typeof root>) =>
  command
    .inclusive({ required: true }, (span) =>
      span
        .arg('--from', { type: 'int', default: 1, help: 'the number of the first note' })
        .arg('--to', { type: 'int', default: 1, help: 'the number of the last' }),
    )
    .set_handler(({ store, from, to }) => {
      if (from < 1 || from > to || to > store.notes.length)
        throw new CommandError(`there are no notes ${from} to ${to}`)
      store.notes.splice(from - 1, to - from + 1)
    })
