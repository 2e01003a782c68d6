// The `argrex` command. It is a bundle of its own, which no program that uses the library loads.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  ArgumentError,
  ArgumentParser,
  ArgumentTypeError,
  ParagraphHelpFormatter,
  stderr,
  write,
} from '../internal'
import { Failure, reasonOf } from './failure'
import { port, type PortOptions } from './port'

const USAGE = `%(prog)s [-h] [-o FILE] [--python EXE] [--js] [--latest]
                   [--check | --update | --force] [--run-functions] [--strict]
                   [--timeout S] (TARGET | -m MODULE) [-- ARGS ...]`

const DESCRIPTION = `Write a Python tool's argparse parser as a TypeScript module, and check the result against the tool.

This runs the tool's own code, with ARGS and --help, up to the point where its parser would answer.`

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text)
  throw new ArgumentTypeError(`expected a number of seconds above 0, not '${text}'`)
}

/** No exclusive group says this, since --check has always been allowed with --force, which it ignores. */
function checkModes({ check, update, force, output }: PortOptions & { update: boolean }): void {
  if (update && (check || force))
    throw new ArgumentError(undefined, `--update is not allowed with ${check ? '--check' : '--force'}`)
  const verb = check ? 'check' : 'update'
  if ((check || update) && (!output || output === '-'))
    throw new ArgumentError(undefined, `--${verb} needs the file to ${verb}, as -o FILE`)
}

const { version } = JSON.parse(readFileSync(join(__dirname, '../package.json'), 'utf8'))
// What follows `--` is the tool's, even where TARGET is still missing.
const words = process.argv.slice(2)
const dash = words.includes('--') ? words.indexOf('--') : words.length

const parser = new ArgumentParser({
  prog: 'argrex',
  formatter_class: ParagraphHelpFormatter,
  suggest_on_error: 'all',
})
  .arg('--version', { action: 'version', version })
  .subcommands({ inherit: true })
  .command(
    'port',
    { help: "turn a Python tool's parser into TypeScript", usage: USAGE, description: DESCRIPTION },
    (command) =>
      command
        .exclusive({ required: true }, (group) =>
          group
            .arg('target', {
              nargs: '?',
              metavar: 'TARGET',
              help: 'a script, an installed command, or module:function',
            })
            .arg('-m', { dest: 'module', help: 'a module, as for python -m' }),
        )
        .arg('-o', '--output', { metavar: 'FILE', help: 'where to write it (default: standard output)' })
        .arg('--python', { metavar: 'EXE', help: "the interpreter (default: the script's own, or python3)" })
        .arg('--js', {
          action: 'store_true',
          help: 'write JavaScript, as for a FILE that ends in .js or .mjs',
        })
        .arg('--latest', {
          action: 'store_true',
          help: "import plain argrex, not the flavour of the tool's Python",
        })
        .arg('--check', { action: 'store_true', help: 'write nothing, and compare FILE with the tool' })
        .arg('--update', {
          action: 'store_true',
          help: "bring the tool's changes into FILE, and keep its edits",
        })
        .arg('--force', {
          action: 'store_true',
          help: 'overwrite FILE, and keep a copy if it has been edited',
        })
        .arg('--run-functions', {
          action: 'store_true',
          help: 'run all type functions and actions in the check, whatever effects they have',
        })
        .arg('--strict', { action: 'store_true', help: 'end with status 1 while anything is left to port' })
        .arg('--timeout', {
          type: seconds,
          default: 60,
          metavar: 'S',
          help: 'seconds to wait for the tool (default: %(default)s)',
        })
        .set_handler(async (args) => {
          checkModes(args)
          try {
            return await port(args, words.slice(dash + 1))
          } catch (error) {
            write(
              stderr(),
              `argrex port: error: ${error instanceof Failure ? error.message : reasonOf(error)}\n`,
            )
            return 1
          }
        }),
  )

// A port that was edited by hand may have left timers or sockets open.
void parser.parse_and_run(words.slice(0, dash)).then((status) => process.exit(status))
