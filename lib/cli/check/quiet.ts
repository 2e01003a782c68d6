// Runs a port's code so that it neither prints nor exits.

import { ArgumentError } from '../../internal'
import { reasonOf } from '../failure'
import type { LineEnding } from './outcome'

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

/** `work` can ask what it has written to standard output so far. */
export function quietly<Result>(
  work: (output: () => string) => Result,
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
    const returned = work(() => printed.stdout)
    return ending ?? { returned, output: printed.stdout }
  } catch (error) {
    return ending ?? (error instanceof ArgumentError ? { thrown: error.message } : { crash: reasonOf(error) })
  } finally {
    Object.assign(process, { exit, emitWarning })
    for (const stream of [process.stdout, process.stderr]) Reflect.deleteProperty(stream, 'write')
  }
}
