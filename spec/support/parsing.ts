import { ArgumentError, ArgumentParser, type ArgumentParserOptions } from '../../lib'

/** A parser named `tool` that throws instead of exiting. Each definition is `add_argument`'s arguments. */
export function tool(definitions: unknown[][] = [], options: ArgumentParserOptions = {}): ArgumentParser {
  const parser: ArgumentParser = new ArgumentParser({ prog: 'tool', exit_on_error: false, ...options })
  for (const definition of definitions) parser.add_argument(...(definition as [string]))
  return parser
}

export const words = (line: string) => line.split(' ').filter(Boolean)

/** The result of a parse as a plain object. */
export const parse = (parser: ArgumentParser, line: string | string[] = '') => ({
  ...parser.parse_args(typeof line === 'string' ? words(line) : line),
})

export function errorOf(parser: ArgumentParser, line: string | string[]): ArgumentError {
  try {
    parse(parser, line)
  } catch (error) {
    if (error instanceof ArgumentError) return error
    throw error
  }
  throw new Error(`the line parsed: ${line}`)
}

/** Runs `work` with the process's streams and exit replaced, as users' tests do. */
export function observe<Result>(work: () => Result) {
  const seen: { stdout: string; stderr: string; status?: unknown; result?: Result } = {
    stdout: '',
    stderr: '',
  }
  const exited = new Error('exit')
  const spies = [
    jest.spyOn(process.stdout, 'write').mockImplementation((text) => !!(seen.stdout += text)),
    jest.spyOn(process.stderr, 'write').mockImplementation((text) => !!(seen.stderr += text)),
    jest.spyOn(process, 'exit').mockImplementation((status) => {
      seen.status = status
      throw exited
    }),
  ]
  try {
    seen.result = work()
  } catch (error) {
    if (error !== exited) throw error
  } finally {
    for (const spy of spies) spy.mockRestore()
  }
  return seen
}
