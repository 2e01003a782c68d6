// A git wrapper with one command and one option of its own. Every other line is git's.
import { ArgumentParser, SUPPRESS } from 'argrex'
import { shell_join } from 'argrex/argv'
import { runChild } from './child.mjs'

function git({ show }, words) {
  return show ? console.log(shell_join(['git', ...words])) : runChild('g', ['git', ...words])
}

await new ArgumentParser({ prog: 'g' })
  .arg('--show', { action: 'store_true', help: 'print the git command instead of running it' })
  .subcommands({ default: ':git' })
  .command('sync', { help: 'pull with a rebase' }, (sync) =>
    sync.set_handler((args) => git(args, ['pull', '--rebase'])),
  )
  // A line that names no command goes to this hidden one. Without its own -h, `g log -h` is git's too.
  .command(':git', { help: SUPPRESS, add_help: false }, (other) =>
    other.arg('rest', { nargs: '*', forward: 'unknown' }).set_handler((args) => git(args, args.rest)),
  )
  .parse_and_run()
