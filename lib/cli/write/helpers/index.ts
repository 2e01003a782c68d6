// The small functions that a port may need beside its parser. Each is written into the port once, if it is used.
// Types stand between « and », to be left out of JavaScript.

import { COLLECTIONS } from './collections'
import { ERRORS } from './errors'
import { NUMBERS } from './numbers'
import { PARSERS } from './parsers'
import { SYSTEM } from './system'
import { TEXTS } from './texts'

/** The functions of Node's that written code uses, by their modules. */
export const NODE_MODULES = {
  'node:crypto': ['randomUUID'],
  'node:fs': ['accessSync', 'existsSync', 'lstatSync', 'readFileSync', 'readlinkSync', 'statSync'],
  'node:os': ['availableParallelism', 'cpus', 'hostname', 'tmpdir', 'userInfo'],
  'node:tty': ['isatty'],
} as const

const CODE = { ...ERRORS, ...NUMBERS, ...TEXTS, ...COLLECTIONS, ...SYSTEM, ...PARSERS }
export type HelperName = keyof typeof CODE | (typeof NODE_MODULES)[keyof typeof NODE_MODULES][number]

/** A function of Node's has no code. */
export const HELPERS = {
  ...Object.fromEntries(Object.values(NODE_MODULES).flatMap((names) => names.map((name) => [name, '']))),
  ...CODE,
} as Record<HelperName, string>

export const isHelper = (name: string): name is HelperName => Object.hasOwn(HELPERS, name)

/** The helper, and all that it calls or extends. */
export function helpersUsedBy(name: HelperName): Set<HelperName> {
  const used = new Set([name])
  for (const each of used) {
    // A comment or the start of a message may name a function without calling it.
    const code = HELPERS[each].replace(/^ *(\/\*\*|\/\/).*|(?<=\()`[^`$]*/gm, '')
    for (const [, called, extended] of code.matchAll(
      /(?<![\w'"/\\]|[^.]\.)(\w+)\(|(?:extends|instanceof) (\w+)/g,
    )) {
      const word = called ?? extended
      if (isHelper(word)) used.add(word)
    }
  }
  return used
}
