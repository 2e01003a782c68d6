// What some versions make of an argument as it is defined.

import type { Action } from '../../actions/action'
import { BooleanOptionalAction, NEGATIONS, say, SUPPRESS } from '../../internal'

/** Python showed a hidden flag's help as `==SUPPRESS== (default: False)`. Here it stays hidden. */
export function showBooleanDefault(action: Action): void {
  const { help, default: value } = action
  if (!(action instanceof BooleanOptionalAction) || help == null || help === SUPPRESS) return
  if (value != null && value !== SUPPRESS)
    action.help += say(' (default: %(default)s)', undefined, action.container)
}

/** The action has added its `--no-` names already. */
export function addNegations(action: Action): void {
  if (!(action instanceof BooleanOptionalAction)) return
  const negations: string[] = []
  action.option_strings = action.option_strings.flatMap((name) => {
    const negation = negationOf(name)
    if (!negation) return name
    negations.push(negation)
    return [name, negation]
  })
  if (negations.length) Object.assign(action, { [NEGATIONS]: negations })
}

function negationOf(name: string): string | undefined {
  const [first, second, ...rest] = name
  if (!rest.length || name.startsWith('--')) return undefined
  const [prefix, no] = first === second ? [first + second, 'no-'] : [first, 'no']
  const word = name.slice(prefix.length)
  if (word.startsWith(no))
    throw new TypeError(`the name may not start with ${prefix}${no}; that form is added for you`)
  return prefix + no + word
}

/** A name such as `-foo` comes after those with two prefix characters, and before a single letter. */
export function singleDashDest(usual: string, names: string[], prefixChars: string): string {
  const isPrefix = (character = ''): boolean => !!character && prefixChars.includes(character)
  if (names.some((name) => !isPrefix(name[0]) || isPrefix(name[1]))) return usual
  return (
    names
      .find((name) => [...name].length > 2)
      ?.slice(1)
      .replaceAll('-', '_') ?? usual
  )
}
