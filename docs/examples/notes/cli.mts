// The commands. A callback runs only when its command is chosen, and a handler's module is loaded only then.
import type { ArgumentParser } from 'argrex'
import { defineRemove } from './remove.mjs'
import { root } from './root.mjs'

/** The options of the commands that print notes. */
const withLayout = <Facts,>(parser: ArgumentParser<Facts>) =>
  parser
    .arg('--json', { action: 'store_true', help: 'print JSON' })
    .arg('--long', { action: 'store_true', conflicts: ['--json'], help: 'print the tags too' })

export const parser = root
  .command('list', { help: 'show the notes' }, (list) =>
    withLayout(list)
      .arg('--tag', { complete: 'none', help: 'only those with this tag' })
      .set_handler(async (args) => {
        const { show } = await import('./show.mjs')
        show(args)
      }),
  )
  .command('find', { help: 'search the notes' }, (find) =>
    withLayout(find)
      .group({ title: 'what to look for', required: true }, (group) => group.arg('--text').arg('--tag'))
      .arg('-i', '--ignore-case', { action: 'store_true', requires: ['--text'] })
      .set_handler(async (args) => ((await import('./show.mjs')).show(args) ? 0 : 1)),
  )
  .command('add', { help: 'write a note' }, (add) =>
    add
      .arg('text')
      .arg('--tag', { action: 'append', dest: 'tags', default: [], metavar: 'TAG' })
      .set_handler(async ({ file, text, tags }) => {
        const { load, save } = await import('./store.mjs')
        save(file, [...load(file), { text, tags }])
      }),
  )
  .command('remove', { aliases: ['rm'], help: 'delete notes' }, defineRemove)
