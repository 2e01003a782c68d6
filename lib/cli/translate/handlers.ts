// The functions that the tool has as values, most often a command's handler. They are the tool's own work, so each is a
// stub that cites its place.

import type { Stub } from '../model'
import { identifier, Name } from '../write/names'
import { stubFunction } from '../write/stubs'
import { annotation } from './code'
import { typeFromAnnotation } from './types'

export function handlerStub(stub: Stub): Name {
  const [command, ...others] = stub.commands
  const words = command && !others.length ? identifier(command) : undefined
  const isNamedSo = !words || (stub.name.includes(words) && stub.name !== words.split('_').at(-1))
  const returns = typeFromAnnotation(stub.returns)
  const origin = { ...stub, source: '', bound: [], place: stub.place, reason: '' }
  return Name.declared(identifier(isNamedSo ? stub.name : `run_${words}`), (name) =>
    stubFunction(name, origin, returns ? annotation(returns) : 'unknown'),
  )
}
