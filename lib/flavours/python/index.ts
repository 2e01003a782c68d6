// What each of argrex/python3.8 to argrex/python3.15 exports. The build writes those entry points: one call each.

import type { Flavour } from '../../flavour'
import * as argrex from '../../index'
import { flavoured, type Class } from '../classes'
import { flavourFor } from './flavour'
import { extendParser } from './parser'
import { rulesOf } from './rules'

export type Exports = Omit<typeof argrex, 'default'>

/** A formatter follows its parser. These have classes of their own only to keep the flavour when they have none. */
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
  const rules = rulesOf(minor)
  const flavour: Flavour = { name: `python3.${minor}`, ...flavourFor(rules) }
  const { default: _, ...exports } = argrex
  const replace = (name: keyof Exports, Subclass: Class): void => {
    Object.assign(exports, { [name]: flavoured(name, Subclass, flavour) })
  }
  for (const name of FORMATTERS) replace(name, class extends argrex[name] {})
  replace('ArgumentParser', extendParser(argrex.ArgumentParser, rules, flavour))
  flavour.defaults = { ...flavour.defaults, formatter_class: exports.HelpFormatter }
  return exports
}
