// Decides for each of the tool's own formatters whether the port has its methods, or a TODO and a built-in formatter.

import type { Help } from './capture/answers'
import type { Part } from './capture/captured'
import type { Verdict } from './check/verdict'
import { pairCommands } from './check/pairs'
import { parsersIn, type Tool } from './model'
import type { Code } from './print/layout'
import type { Translation } from './translate'

export interface PortedFormatters {
  /** The translated methods, and the part that each class would be without them, by the numbers of `Tool.formatters`. */
  methods: Map<number, Code[]>
  ported: Map<number, Part>
  left: Part[]
  /** As the check is to take them: a translated formatter counts as one of argparse's. */
  helps: Help[]
}

/** `disproved` has the formatters whose translations have printed another help. */
export function portFormatters(
  tool: Tool,
  helps: Help[],
  translation: Translation,
  disproved: ReadonlySet<number>,
): PortedFormatters {
  const formatters = parsersIn(tool.parser).map(({ formatter }) => formatter.custom)
  const result: PortedFormatters = { methods: new Map(), ported: new Map(), left: [], helps }
  formatters.forEach((custom, index) => {
    if (!custom || !helps[index].isFormattedOtherwise) return
    const { name, place, number } = custom
    const part: Part = {
      kind: 'formatter',
      place,
      text: `help is laid out by the tool's own formatter, ${name}`,
      fields: [],
    }
    if (result.left.some(({ text }) => text === part.text) || (number !== null && result.ported.has(number)))
      return
    const translated =
      number === null || disproved.has(number) ? undefined : translation.formatterMethods(number)
    if (translated && 'members' in translated) {
      result.methods.set(number!, translated.members)
      result.ported.set(number!, part)
    } else {
      const reason =
        number !== null && disproved.has(number) ? 'its translation printed another help' : translated?.reason
      result.left.push({ ...part, reason })
    }
  })
  const isPorted = (index: number): boolean => result.ported.has(formatters[index]?.number ?? -1)
  return {
    ...result,
    helps: helps.map((help, index) => (isPorted(index) ? { ...help, stock: help.own } : help)),
  }
}

/** The translated formatter of a command whose help is wrong. */
export function formatterBehind(
  tool: Tool,
  { ported }: PortedFormatters,
  { differences }: Verdict,
): number | undefined {
  const wrong = differences
    .filter(({ kind, excuse }) => kind === 'help' && !excuse)
    .map(({ asked }) => `${asked.words}`)
  return pairCommands(tool.parser)
    .filter(({ path }) => wrong.includes(`${[...path, '--help']}`))
    .flatMap(({ model }) => model.formatter.custom?.number ?? [])
    .find((number) => ported.has(number))
}
