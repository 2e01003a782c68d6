// Runs a command, says how long it took, and ends as the command did.
import { spawnSync } from 'node:child_process'
import { constants } from 'node:os'
import { ArgumentParser } from 'argrex'

const parser = new ArgumentParser({ prog: 'timed', usage: '%(prog)s [-h] [-q] [-C DIR] COMMAND [ARG ...]' })
  .arg('-q', '--quiet', { action: 'store_true', help: 'do not print the time' })
  .arg('-C', '--directory', { metavar: 'DIR', help: 'run the command there' })

const [args, [command, ...rest]] = parser.parse_wrapper_args(undefined, { stop_at_positional: true })
if (!command) parser.error('a command is required')

const start = performance.now()
const { status, signal, error } = spawnSync(command, rest, { cwd: args.directory, stdio: 'inherit' })
if (error) parser.exit(error.code === 'ENOENT' ? 127 : 126, `timed: cannot run ${command}: ${error.code}\n`)
if (!args.quiet) console.error(`${command} took ${Math.round(performance.now() - start)} ms`)

// A shell reports death by a signal as 128 plus its number.
process.exitCode = status ?? 128 + constants.signals[signal]
