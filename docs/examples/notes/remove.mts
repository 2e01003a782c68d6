// A command that is defined in a module of its own.
import { ArgumentError, type CommandParser, type Infer } from 'argrex'
import type { root } from './root.mjs'

const withArguments = (command: CommandParser<typeof root>) =>
  command.inclusive({ required: true }, (span) =>
    span
      .arg('--from', { type: 'int', default: 1, help: 'the number of the first note' })
      .arg('--to', { type: 'int', default: 1, help: 'the number of the last' }),
  )

async function remove({ file, from, to }: Infer<ReturnType<typeof withArguments>>) {
  const { load, save } = await import('./store.mjs')
  const notes = load(file)
  if (from < 1 || from > to || to > notes.length)
    throw new ArgumentError(undefined, `there are no notes ${from} to ${to}`)
  save(file, [...notes.slice(0, from - 1), ...notes.slice(to)])
}

export const defineRemove = (command: CommandParser<typeof root>) =>
  withArguments(command).set_handler(remove)
