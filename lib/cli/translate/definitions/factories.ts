// Closures and callable objects over the same code, as one function that takes what they are bound to.

import { positionalsOf, type Obj } from '../../python/syntax'
import { callOf, read, reference } from '../../tree/build'
import { checkComplete, readsIn } from '../../tree/lines'
import type { Declared } from '../../tree/nodes'
import { is, may, sealed, STR, typeOf, union, Variable, without, type Type } from '../../tree/types'
import { isData, literalOf } from '../rules/constants'
import type { Surroundings } from '../state/frame'
import { translateBody, treeOf, type BodyInput } from '../walk/bodies'
import { citationOf } from '../walk/functions'
import { bindArguments } from '../walk/parameters'
import {
  argumentFor,
  checkResult,
  converterIn,
  factoryName,
  needsLabel,
  type Closure,
  type PortedType,
} from './closures'

/** A parameter that holds `int` or `float`, with its value in each closure. */
interface ConverterParameter {
  variable: Variable
  names: string[]
}

/** The type of a factory's parameter, from the values that its closures have. */
function parameterType(values: Obj[], converters: ConverterParameter[]): Type {
  const type = sealed(
    union(...values.map((value) => literalOf(value).type.map((atom) => ({ ...atom, isCount: false })))),
    { isShared: true },
  )
  const maker = converters.find(({ names }) =>
    values.every(({ kind }, at) => kind === 'none' || kind === names[at]),
  )
  if (!maker || !may(type, 'int') || !may(type, 'float')) return type
  return union(without(type, 'int', 'float'), typeOf('number', { converter: maker.variable }))
}

/** A variable for each bound value that is worth passing. */
function parametersOf(group: Closure[]): {
  variables: Map<string, Variable>
  converters: ConverterParameter[]
} {
  const [{ bound }] = group
  const valuesOf = (key: string): Obj[] => group.map((each) => each.bound.get(key)!)
  const isConverter = (key: string): boolean => new Set(valuesOf(key).map(converterIn)).size > 1
  const keys = [...bound.keys()].filter((key) =>
    isData(bound.get(key)!) ? valuesOf(key).some(({ kind }) => kind !== 'none') : isConverter(key),
  )
  const variables = new Map(
    keys.map((key) => [key, new Variable(key.replace(/^\w+\._*(?=[a-z])/i, '').replace(/^\w+\./, ''))]),
  )
  const converters = keys.filter(isConverter).map((key) => ({
    variable: variables.get(key)!,
    names: valuesOf(key).map((value) => converterIn(value)!),
  }))
  for (const [key, variable] of variables)
    variable.type = isConverter(key)
      ? typeOf('converter', { names: ['int', 'float'], converter: variable })
      : parameterType(valuesOf(key), converters)
  return { variables, converters }
}

export function factory(surroundings: Surroundings, group: Closure[]): PortedType[] {
  const { translator } = surroundings
  const [{ callee, method, bound }] = group
  const tree = treeOf(translator, callee)
  const { variables, converters } = parametersOf(group)
  const [own, ...others] = bindArguments(
    callee,
    tree,
    { args: [read(new Variable('text', STR))], keywords: new Map() },
    Number(!!method),
  )
  const constants = new Map([
    ...others.map(({ key, value }) => [key, value] as const),
    ...Array.from(bound, ([key, value]) => [key, literalOf(value)] as const),
  ])
  const inputs: BodyInput[] = [
    ...Array.from(variables, ([key, variable]) => ({ key, value: read(variable), variable })),
    { key: own.key, type: STR },
    ...[...constants].filter(([key]) => !variables.has(key)).map(([key, value]) => ({ key, value })),
  ]
  const made = translateBody(surroundings, callee, inputs, {
    self: method && { name: positionalsOf(tree.args)[0], method, isInClass: false },
  })
  checkResult(made.returns)
  checkComplete(made)

  const wanted = factoryName(translator, group[0])
  const isLabelled = needsLabel(translator, made.effects)
  const labels = group.map(({ stub }) => stub.label ?? wanted)
  const shared =
    new Set(labels).size === 1
      ? labels[0]
      : converters.find(({ names }) => names.join() === labels.join())?.variable
  const label = isLabelled ? shared : undefined
  const reads = readsIn(made.lines)
  const used = [...variables].filter(([, variable]) => reads.has(variable) || variable === label)
  const parameters = used.map(([, variable]) => ({ variable, type: variable.type }))
  const citation = { ...citationOf(translator, callee), role: 'type' } as const
  const declared: Declared = { wanted, definition: { kind: 'factory', parameters, made, label, citation } }
  return group.map((closure, at) => {
    const args = used.map(([key]) => argumentFor(closure.bound.get(key)!))
    const value = callOf(
      reference(declared),
      args.slice(0, args.findLastIndex(({ type }) => !is(type, 'none')) + 1),
    )
    return {
      value,
      returns: made.returns,
      effects: made.effects,
      label: isLabelled && !shared ? labels[at] : undefined,
    }
  })
}
