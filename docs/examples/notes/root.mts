// The options that every command sees.
import { ArgumentParser, ParagraphHelpFormatter } from 'argrex'

export const root = new ArgumentParser({
  prog: 'notes',
  description: `Keep notes in one file.

Examples:
  notes add 'buy milk' --tag shop
  notes --tag shop`,
  formatter_class: ParagraphHelpFormatter,
  suggest_on_error: 'all',
})
  .arg('--file', {
    default: 'notes.json',
    env: 'NOTES_FILE',
    global: true,
    complete: { extensions: ['.json'] },
    help: 'where the notes are kept',
  })
  .subcommands({ default: 'list', inherit: true })
