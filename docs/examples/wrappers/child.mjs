// Runs a child process in the wrapper's place: signals go down to it, and its end comes back up.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { constants } from 'node:os'
import { isatty } from 'node:tty'

const SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP']
const FROM_KEYS = ['SIGINT', 'SIGQUIT']

/** Resolves to the exit status. As in a shell, that is 127 for no such program, and 126 if it cannot be run. */
export async function runChild(prog, [command, ...args], options) {
  let child
  // A terminal sends Ctrl-C to the child too, which must not get it twice.
  const pass = (signal) => (isatty(0) && FROM_KEYS.includes(signal)) || child.kill(signal)
  for (const signal of SIGNALS) process.on(signal, pass)
  let status, signal
  try {
    child = spawn(command, args, { stdio: 'inherit', ...options })
    ;[status, signal] = await once(child, 'exit')
  } catch (error) {
    console.error(`${prog}: cannot run '${command}': ${error.code}`)
    return error.code === 'ENOENT' ? 127 : 126
  } finally {
    for (const signal of SIGNALS) process.off(signal, pass)
  }
  // Dying of the same signal tells a calling shell to stop its loop. Any other is reported as 128 plus its number.
  if (SIGNALS.includes(signal)) process.kill(process.pid, signal)
  return status ?? 128 + constants.signals[signal]
}
