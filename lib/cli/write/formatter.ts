// Writes a parser's `formatter_class`: built-in classes, and a class of the port's for a layout or for the tool's methods.

import type { ParserModel } from '../model'
import { BREAK, join, list, type Code } from '../print/layout'
import type { Scope } from './scope'

type FormatterModel = ParserModel['formatter']

/** What argparse leaves free of the terminal's width. */
const USUAL_MARGIN = 2

export function writeFormatter(formatter: FormatterModel, scope: Scope): Code | undefined {
  const classes = formatter.classes.map((name) => scope.imported(name))
  const layout = layoutOf(formatter, scope)
  const { name: own = 'Formatter', number = null } = formatter.custom ?? {}
  const methods = number === null ? undefined : scope.formatterMethods.get(number)
  if (!layout && !methods) return classes.length > 1 ? list('[', classes, ']') : classes[0]
  const base = classes[0] ?? scope.imported('HelpFormatter')
  const name = scope.declare(
    `${base} ${layout} ${methods && number}`,
    methods ? own : 'Formatter',
    (name) => {
      const members = [
        ...(layout ? [constructorOf(layout, scope)] : []),
        ...(methods ?? []).map((each) => scope.link(each)),
      ]
      return [
        `class ${name} extends ${base} {`,
        { indent: [BREAK, join(members, ['\n', BREAK])] },
        BREAK,
        '}',
      ]
    },
  )
  return classes.length > 1 ? list('[', [name, ...classes.slice(1)], ']') : name
}

function layoutOf({ layout, terminal }: FormatterModel, scope: Scope): string {
  const options = Object.entries(layout).map(([name, value]) => `${name}: ${value}`)
  if (!terminal) return options.join(', ')
  const more = USUAL_MARGIN - terminal.margin
  const usual = `new ${scope.imported('HelpFormatter')}(options)._width`
  const width = more ? `${usual} ${more > 0 ? '+' : '-'} ${Math.abs(more)}` : usual
  return [
    ...options,
    `width: ${terminal.most === null ? width : `Math.min(${width}, ${terminal.most})`}`,
  ].join(', ')
}

function constructorOf(layout: string, scope: Scope): Code {
  const type = scope.typed(`: ${scope.imported('type HelpFormatterOptions')}`)
  return [
    `constructor(options${type}) {`,
    { indent: [BREAK, `super({ ...options, ${layout} })`] },
    BREAK,
    '}',
  ]
}
