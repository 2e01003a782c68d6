// The functions that the tool has as values, most often a command's handler. They are the tool's own work, so each is a
// stub that cites its place.

import type { Stub } from '../../model'
import { reference } from '../../tree/build'
import type { Expr } from '../../tree/nodes'
import { typeFromAnnotation } from '../rules/annotated'

export function handlerStub(stub: Stub, all: Stub[]): Expr {
  const [command, ...others] = stub.commands
  const words = command && !others.length ? command.replace(/[^\p{ID_Continue}$]+/gu, '_') : undefined
  const isNamedSo = !words || (stub.name.includes(words) && stub.name !== words.split('_').at(-1))
  // A command's other functions, beside the first, are told apart by their own names.
  const isFirst = all.find(({ commands }) => commands.join() === command) === stub
  const of = { ...stub, source: '', bound: [], reason: '' }
  return reference({
    wanted: isNamedSo ? stub.name : `${isFirst ? 'run' : stub.name}_${words}`,
    definition: { kind: 'stub', of, returns: typeFromAnnotation(stub.returns) },
  })
}
