// The fields that the tool computes from the machine, such as a default from a variable.

import type { Computed } from '../../model'
import { bodyOf, type Node, type PythonFunction } from '../../python/syntax'
import { attempt, refuse, Unsupported } from '../../python/unsupported'
import { bare } from '../../tree/build'
import { effectsIn, isRepeatable } from '../../tree/inspect'
import { checkWritable } from '../../tree/lines'
import type { Expr } from '../../tree/nodes'
import { is, isPortable, nameOfType } from '../../tree/types'
import { Frame, type Surroundings } from '../state/frame'
import { treeOf } from '../walk/bodies'

/** Undefined if it has to stay a TODO. */
export function translateComputed(surroundings: Surroundings, computed: Computed): Expr | undefined {
  const result = attempt(() => {
    const callee = computed.callee as PythonFunction
    const [{ value: node }] = bodyOf(treeOf(surroundings.translator, callee)) as Node<'Return'>[]
    const value = bare(new Frame(surroundings, callee.code).evaluate(node!))
    if (!isPortable(value.type) && !is(value.type, 'uuid')) refuse(`a ${nameOfType(value.type)}`)
    checkWritable(value)
    // A stub here would throw as soon as the module is imported.
    if (!isRepeatable(value) || effectsIn(value).some(({ kind }) => kind === 'exit')) refuse('a stub')
    return value
  })
  return result instanceof Unsupported ? undefined : result
}
