// Compares each command's help.

import { commandsOf, repr, SUPPRESS, variableOf } from '../../internal'
import type { ArgumentParser } from '../../index'
import type { Help } from '../capture/answers'
import type { CapturedTool } from '../capture/captured'
import { commandsIn } from '../model'
import { helpRuleBehind } from './help-rules'
import { firstOther } from './outcome'
import { pairCommands, type CommandPair } from './pairs'
import { plainHelp } from './plain'
import { quietly } from './quiet'
import type { Difference, HelpCause } from './verdict'

/** One command's help from a port as it stands, and what in it is argrex's own. */
export interface OwnHelp {
  text: string
  hasVariables: boolean
}

function attempt(format: () => string): string {
  const ran = quietly(format)
  return 'returned' in ran ? ran.returned : Object.entries(ran)[0].join(': ')
}

/** To be called before the port is made plain. */
export function ownHelps(tool: CapturedTool, root: ArgumentParser): (OwnHelp | undefined)[] {
  return pairCommands(tool.parser, root).map(
    ({ parser }) =>
      parser && {
        text: attempt(() => parser.format_help()),
        hasVariables: parser._actions.some((action) => variableOf(parser, action)),
      },
  )
}

/** Python's side has the nearest built-in formatter from now on, even where the tool's own has been ported. */
export function lendFormatters(tool: CapturedTool, fresh: ArgumentParser, root: ArgumentParser): void {
  const lenders = pairCommands(tool.parser, fresh)
  pairCommands(tool.parser, root).forEach(({ model, parser }, index) => {
    if (parser && model.formatter.custom) parser.formatter_class = lenders[index].parser!.formatter_class
  })
}

/** Both ports have been made plain. */
export function compareHelps(
  tool: CapturedTool,
  helps: Help[],
  fresh: ArgumentParser,
  root: ArgumentParser,
  own: (OwnHelp | undefined)[],
): Difference[] {
  const expected = pairCommands(tool.parser, fresh)
  return pairCommands(tool.parser, root).flatMap((pair, index): Difference[] => {
    const { real, stock } = helps[index]
    const { text } = own[index] ?? {}
    if (!pair.parser || text === undefined || stock === null || text === real) return []
    const plain = attempt(() => plainHelp(pair.parser!))
    if (plain !== stock) {
      const isAsWritten = plain === attempt(() => plainHelp(expected[index].parser!))
      const rule = isAsWritten && helpRuleBehind(tool.oldRules, pair.model, stock, plain)
      return [{ ...between(pair, stock, plain), excuse: rule ? { rule } : undefined }]
    }
    if (real === null) return []
    const causes = causesOf(tool, pair, helps[index], own[index]!)
    return [{ ...between(pair, real, text), excuse: { causes } }]
  })
}

/** Where a port prints otherwise with plain `argrex` than with the flavour of the tool's Python. */
export function compareLatest(
  tool: CapturedTool,
  flavoured: (OwnHelp | undefined)[],
  latest: (OwnHelp | undefined)[],
): Difference[] {
  return pairCommands(tool.parser).flatMap((pair, index): Difference[] => {
    const [theirs, ours] = [flavoured[index]?.text, latest[index]?.text]
    return theirs && ours && theirs !== ours
      ? [{ ...between(pair, theirs, ours), excuse: { isLatest: true } }]
      : []
  })
}

function between({ path }: Pick<CommandPair, 'path'>, python: string, port: string): Difference {
  const asked = { words: [...path, '--help'] }
  return { kind: 'help', asked, python: repr(firstOther(python, port)), port: repr(firstOther(port, python)) }
}

function causesOf(tool: CapturedTool, { model, parser }: CommandPair, help: Help, own: OwnHelp): HelpCause[] {
  const isHiding = !!commandsOf(parser!) && commandsIn(model).some((command) => command.help === SUPPRESS)
  const isOtherwise = help.real !== help.stock && !help.isFormattedOtherwise && !isHiding
  // Then only an edit, or a port of an older release, can make the formatter the cause.
  const isTranslated = help.stock === help.own
  const causes: [HelpCause, boolean][] = [
    [
      'formatter',
      help.isFormattedOtherwise && (!isTranslated || (model.config === null && help.real === help.own)),
    ],
    ['configargparse', model.config !== null],
    ['override', isOtherwise && model.config === null && tool.parts.some(({ kind }) => kind === 'override')],
    ['variables', model.config === null && own.hasVariables],
    ['hidden', isHiding],
  ]
  const found = causes.filter(([, holds]) => holds).map(([cause]) => cause)
  return found.length ? found : ['added']
}
