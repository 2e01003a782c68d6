// The functions that the tool has as values, most often a command's handler. They are the tool's own work, so each is a
// stub that cites its place.

import type { Stub } from '../model'
import { identifier, Name } from '../write/names'
import { stubFunction } from '../write/stubs'
import { annotation } from './code'
import { typeFromAnnotation } from './types'

export function handlerStub(stub: Stub, all: Stub[]): Name {
  const [command, ...others] = stub.commands
  const words = command && !others.length ? identifier(command) : undefined
  const isNamedSo = !words || (stub.name.includes(words) && stub.name !== words.split('_').at(-1))
  // A command's other functions, beside the first, are told apart by their own names.
  const isFirst = all.find(({ commands }) => commands.join() === command) === stub
  const returns = typeFromAnnotation(stub.returns)
  const origin = { ...stub, source: '', bound: [], reason: '' }
  return Name.declared(
    identifier(isNamedSo ? stub.name : `${isFirst ? 'run' : stub.name}_${words}`),
    (name) => stubFunction(name, origin, returns ? annotation(returns) : 'unknown'),
  )
}
