// Writes the port's `parse`, which runs the parser between the steps that the tool takes before and after it.

import type { CapturedTool } from '../capture/captured'
import { BREAK, comment, join, list, print, type Code } from '../print/layout'
import { keyOf, quote } from '../print/literals'
import type { PortedRoutine, StepsOfPort } from '../steps'
import type { Scope } from './scope'

export type ParseModel = Pick<CapturedTool, 'method' | 'wordsTaken'> & Pick<StepsOfPort, 'before' | 'after'>

export function writeParse({ method, wordsTaken, before, after }: ParseModel, scope: Scope): string {
  const hasRest = method.includes('known')
  const needsLine = wordsTaken.length > 0 || [before, after].some((each) => passedTo(each).includes('argv'))
  const line = needsLine ? 'argv = process.argv.slice(2)' : `argv${scope.typed('?: string[]')}`
  const call = `cli.${method}(argv)`
  const types = scope.hasTypes ? derivedTypes(after, scope) : undefined
  const args = types ? 'args as unknown as WithDerived<typeof args>' : 'args'
  const body = [
    ...wordsTaken.flatMap((word) => [
      comment(`The tool takes ${word} out of the line itself.`),
      `if (argv.includes(${quote(word)})) argv = argv.filter((_, at, words) => at !== words.indexOf(${quote(word)}))`,
    ]),
    ...callOf(before, scope),
    ...(after
      ? [
          `const ${hasRest ? '[args, rest]' : 'args'} = ${call}`,
          ...callOf(after, scope),
          `return ${hasRest ? `[${args}, rest]${scope.typed(' as const')}` : args}`,
        ]
      : [`return ${call}`]),
  ]
  const summary =
    before || after ? ', with the checks that the tool makes around its parse' : ' as the tool does'
  const written = [
    `/** Reads a command line${summary}. */`,
    BREAK,
    `export function parse(${line}, cli = parser) {`,
    { indent: body.map((each) => [BREAK, each]) },
    BREAK,
    '}',
  ]
  return [written, ...(types ?? [])].map(print).join('\n\n')
}

function passedTo(routine: PortedRoutine | undefined): string[] {
  return routine?.parameters.slice(0, routine.translated?.parameters ?? 0) ?? []
}

/** The call of the translated steps, or their TODOs if that is all there is. */
function callOf(routine: PortedRoutine | undefined, scope: Scope): Code[] {
  if (!routine?.translated) return routine?.comments.map(comment) ?? []
  const passed = passedTo(routine).map((name) => (name === 'parser' ? 'cli' : name))
  return [[scope.link(routine.translated.code), '(', join(passed, ', '), ')']]
}

/** The parser's own types know nothing of what is assigned after the parse. */
function derivedTypes(after: PortedRoutine | undefined, scope: Scope): Code[] | undefined {
  const fields = [...(after?.translated?.fieldTypes ?? [])]
  if (!fields.length) return undefined
  const members = fields.map(([name, type]) => [keyOf(name), ': ', scope.link(type)])
  return [
    [
      '/** The fields that are assigned after the parse. */',
      BREAK,
      ['type Derived = ', list('{', members, '}')],
      BREAK,
      'type WithDerived<Args> = Args extends unknown ? Omit<Args, keyof Derived> & Derived : never',
    ],
  ]
}
