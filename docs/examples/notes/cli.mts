// The commands. A callback runs only when its command is chosen, and `show` is loaded only when it is used.
import type { ArgumentParser } from 'argrex/tool'
import { defineJot } from './jot.mjs'
import { defineRemove } from './remove.mjs'
import { root } from './root.mjs'

/** The options of the commands that print notes. */
const withLayout = <Facts,>(parser: ArgumentParser<Facts>) =>
  parser
    .arg('--json', { action: 'store_true', help: 'print JSON' })
    .arg('--long', { action: 'store_true', conflicts: ['--json'], help: 'print the tags too' })

export const parser = root
  .command('list', { group: 'reading', help: 'show the notes' }, (list) =>
    withLayout(list)
      .arg('--tag', { complete: 'none', help: 'only those with this tag' })
      .set_handler(async (args) => {
        const { show } = await import('./show.mjs')
        show(args)
      }),
  )
  .command('find', { group: 'reading', help: 'search the notes' }, (find) =>
    withLayout(find)
      .group({ title: 'what to look for', required: true }, (group) => group.arg('--text').arg('--tag'))
      .arg('-i', '--ignore-case', { action: 'store_true', requires: ['--text'] })
      .set_handler(async (args) => ((await import('./show.mjs')).show(args) ? 0 : 1)),
  )
  .command('add', { group: 'writing', help: 'write a note' }, (add) =>
    add
      .arg('text')
      .arg('--tag', { action: 'append', split: ',', dest: 'tags', default: [], metavar: 'TAG' })
      .set_handler(({ store, text, tags }) => {
        store.notes.push({ text, tags })
      }),
  )
  .command('jot', { group: 'writing', help: 'write a note for each line of input' }, defineJot)
  .command('remove', { group: 'writing', aliases: ['rm'], help: 'delete notes' }, defineRemove)
