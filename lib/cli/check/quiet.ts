// Runs a port's code so that it neither prints nor exits, nor runs for ever.

import { ArgumentError } from '../../internal'
import { reasonOf } from '../failure'
import { limited, Overdue } from '../limit'
import type { LineEnding } from './outcome'

/** How long translated code may take for one line. */
export const LONGEST_LINE_SECONDS = 5

let ending: LineEnding | undefined

/** The first ending counts, even if the port's code catches what is thrown. */
function end(how: LineEnding): never {
  ending ??= how
  throw new Error('The parse has ended.')
}

/** In the place of `parser.error`. */
export function refuse(error: string): never {
  return end({ error })
}

/** `work` can ask what it has written to standard output so far. Throws `Overdue` after so many seconds. */
export function quietly<Result>(
  work: (output: () => string) => Result,
  seconds = LONGEST_LINE_SECONDS,
): { returned: Result; output: string } | LineEnding {
  const printed = { stdout: '', stderr: '' }
  const { exit, emitWarning } = process
  ending = undefined
  for (const name of ['stdout', 'stderr'] as const) {
    process[name].write = (text) => {
      printed[name] += text
      return true
    }
  }
  process.exit = (status) => end({ printed: printed.stdout + printed.stderr, status: Number(status ?? 0) })
  process.emitWarning = () => {}
  try {
    const returned = limited(() => work(() => printed.stdout), seconds)
    return ending ?? { returned, output: printed.stdout }
  } catch (error) {
    if (error instanceof Overdue) throw error
    return ending ?? (error instanceof ArgumentError ? { thrown: error.message } : { crash: reasonOf(error) })
  } finally {
    Object.assign(process, { exit, emitWarning })
    for (const stream of [process.stdout, process.stderr]) Reflect.deleteProperty(stream, 'write')
  }
}
