// What each of argrex/python3.8 to argrex/python3.15 exports. The build writes those entry points: one call each.

import type { Flavour } from '../../flavour'
import * as argrex from '../../index'
import { flavoured, type Class } from '../classes'

export type Exports = Omit<typeof argrex, 'default'>

const FORMATTERS = [
  'HelpFormatter',
  'RawDescriptionHelpFormatter',
  'RawTextHelpFormatter',
  'ArgumentDefaultsHelpFormatter',
  'MetavarTypeHelpFormatter',
  'ParagraphHelpFormatter',
] as const

const made = new Map<number, Exports>()

/** The exports of `argrex/python3.<minor>`. */
export function python(minor: number): Exports {
  if (!made.has(minor)) made.set(minor, makeExports(minor))
  return made.get(minor)!
}

function makeExports(minor: number): Exports {
  const flavour: Flavour = {}
  if (minor <= 9) flavour.wording = { options: 'optional arguments' }
  if (minor <= 12)
    flavour.invocation = (_, action, values) =>
      action.option_strings.map((name) => `${name} ${values}`).join(', ')
  const { default: _, ...exports } = argrex
  for (const name of [...FORMATTERS, 'ArgumentParser'] as const) {
    const Base: Class = argrex[name]
    Object.assign(exports, { [name]: flavoured(name, class extends Base {}, flavour) })
  }
  flavour.defaults = {
    formatter_class: exports.HelpFormatter,
    color: minor >= 14,
    suggest_on_error: minor >= 15,
  }
  return exports
}
