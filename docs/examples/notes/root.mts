// What every command has: the options, and the open store.
import { ArgumentParser } from 'argrex/tool'
import { openStore } from './store.mjs'

export const root = new ArgumentParser({
  prog: 'notes',
  description: `Keep notes in one file.

Examples:
  notes add 'buy milk' --tag shop
  notes --tag shop`,
})
  .arg('--file', {
    default: 'notes.json',
    env: 'NOTES_FILE',
    global: true,
    complete: { extensions: ['.json'] },
    help: 'where the notes are kept',
  })
  .before_run(async ({ file }) => ({ store: await openStore(file) }))
  .after_run(({ store }) => store.close())
  .subcommands({ default: 'list' })
