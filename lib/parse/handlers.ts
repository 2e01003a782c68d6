// `parse_and_run`: an ordinary parse, and then the handler of the command that it chose.

import type { ArgumentParser } from '../argument-parser'
import { withContext } from '../context'
import { isUsageError, type ArgumentError } from '../errors'
import { setExitCode, stderr } from '../host'
import { STATE } from '../state'
import { begin } from './entry'
import { fail } from './failure'
import type { Parse } from './parse'

export async function parseAndRun(parser: ArgumentParser, tokens?: readonly string[]): Promise<number> {
  const [args, context] = withContext(
    (own) => [begin(own, parser, () => parser.parse_args(tokens)), own] as const,
  )
  if (context.status !== undefined) return end(context.status) // `error` or `exit` has returned.

  const chosen = context.last?.parser ?? parser
  let level: Parse | undefined = context.last
  while (level && !level.parser[STATE].handler) level = level.above
  const { handler } = (level?.parser ?? parser)[STATE]
  if (!handler) {
    chosen.print_help(stderr())
    return end(2)
  }
  try {
    const result: unknown = await handler(args, chosen)
    return Number.isInteger(result) && (result as number) >= 0 && (result as number) <= 255
      ? end(result as number)
      : 0
  } catch (error) {
    if (!isUsageError(error)) throw error
    return end(reportWithoutExit(chosen, error))
  }
}

function end(status: number): number {
  setExitCode(status)
  return status
}

/** The handler may have output that is still on its way, and an exit would drop it. */
function reportWithoutExit(parser: ArgumentParser, error: ArgumentError): number {
  return withContext(
    (context) => {
      fail(context, parser, error)
      return context.status!
    },
    { exit() {} },
  )
}
