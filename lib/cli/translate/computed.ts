// The fields that the tool computes from the machine, such as a default from a variable.

import type { Computed } from '../model'
import type { Code } from '../write/layout'
import { checkComplete, distinct, treeOf } from './bodies'
import { effectsIn, type Effect } from './code'
import { evaluate } from './expressions'
import { Containers, Frame } from './frame'
import { bare } from './sequences'
import { bodyOf, type Node, type PythonFunction } from './syntax'
import type { Translator } from './translator'
import { is, isPortable, nameOfType } from './types'
import { attempt, refuse, Unsupported } from './unsupported'

/** Undefined if it has to stay a TODO. */
export function translateComputed(
  translator: Translator,
  computed: Computed,
): { code: Code; effects: Effect[] } | undefined {
  const result = attempt(() => {
    const callee = computed.callee as PythonFunction
    const [{ value }] = bodyOf(treeOf(translator, callee)) as Node<'Return'>[]
    const containers = new Containers()
    const translated = bare(evaluate(new Frame(translator, callee.code, new Set(), containers), value!))
    if (!isPortable(translated.type) && !is(translated.type, 'uuid'))
      refuse(`a ${nameOfType(translated.type)}`)
    checkComplete(translated.code)
    const effects = distinct(effectsIn(translated.code))
    // A stub here would throw as soon as the module is imported.
    if (effects.some(({ kind }) => ['unported', 'change', 'exit'].includes(kind))) refuse('a stub')
    return { code: translated.code, effects }
  })
  return result instanceof Unsupported ? undefined : result
}
