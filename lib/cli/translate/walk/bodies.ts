// Translates the body of one function, for one set of types of its parameters.

import {
  bodyOf,
  nameNode,
  namesBoundIn,
  nodesIn,
  positionalsOf,
  type FunctionNode,
  type Obj,
  type PythonFunction,
} from '../../python/syntax'
import { attempt, refuse, Unsupported } from '../../python/unsupported'
import { isAssignable } from '../../tree/annotations'
import { arrayOf, objectOf, read } from '../../tree/build'
import { distinct, type Effect } from '../../tree/effects'
import { isReadOf } from '../../tree/inspect'
import { checkComplete, effectsOfLines, pruned, readsIn } from '../../tree/lines'
import type { Expr, CodeLine, Parameter, Routine } from '../../tree/nodes'
import { is, NONE, sealed, tupleOf, typeOf, union, VOID, type Type, type Variable } from '../../tree/types'
import { constantValue, literalOf } from '../rules/constants'
import type { Bindings } from '../state/bindings'
import { Containers, Frame, type Self, type Surroundings } from '../state/frame'
import type { Translator } from '../state/translator'
import { assign } from './assignments'

const MOST_PASSES = 8
/** What changes the meaning of the whole function, even where it is not reached. */
const PERVASIVE = ['Global', 'Nonlocal', 'Yield', 'YieldFrom', 'Await']

/** How a name gets its first value: as a parameter of this type, as an expression that stands for it, or as a field. */
export type BodyInput =
  | { key: string; type: Type; wanted?: string }
  | { key: string; value: Expr; variable?: Variable }
  | { key: string; field: Type }

export interface BodyOptions {
  self?: Self
  isResultIgnored?: boolean
}

export interface TranslatedBody extends Routine {
  parameters: (Parameter & { key: string })[]
  /** What a call may raise or change. */
  effects: Effect[]
  /** What is known at each `return`. */
  ends: Bindings[]
  /** If all that it does is to return a constant or a parameter, that. */
  constant?: Obj
  identity?: string
}

export function treeOf(translator: Translator, callee: PythonFunction): FunctionNode {
  const code = translator.tool.codes[callee.code]
  const tree = callee.nested?.tree ?? code.tree
  const obstacle = translator.rejectionOf(callee.code) ?? code.obstacle
  if (obstacle || !tree) throw new Unsupported(obstacle ?? 'it lies too many calls below a type function')
  if (tree.type !== 'FunctionDef' && tree.type !== 'Lambda') refuse('`async`')
  const pervasive = nodesIn(tree, true).find(({ type }) => PERVASIVE.includes(type))
  return pervasive ? refuse(`\`${pervasive.type.replace('From', '').toLowerCase()}\``) : tree
}

export function translateBody(
  surroundings: Surroundings,
  callee: PythonFunction,
  inputs: BodyInput[],
  { self, isResultIgnored = false }: BodyOptions,
): TranslatedBody {
  const { translator, fields } = surroundings
  const tree = treeOf(translator, callee)
  if (translator.open.includes(tree)) refuse('recursion')
  translator.open.push(tree)
  try {
    // A list is known to hold what is put into it further down only in the next pass.
    const containers = new Containers()
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const before = fields.signature()
      const frame = new Frame(surroundings, callee.code, localsOf(callee, tree), containers, self)
      frame.isResultIgnored = isResultIgnored
      const body = attempt(() => translateOnce(frame, tree, withCells(translator, callee, inputs)))
      if (containers.haveGrown() || fields.signature() !== before) continue
      if (body instanceof Unsupported) throw body
      return body
    }
    return refuse('containers whose types do not settle')
  } finally {
    translator.open.pop()
  }
}

/** A method or a callback need not name the parameters at the end that it does not read. */
export function withoutIdleParameters(body: TranslatedBody): TranslatedBody {
  const reads = readsIn(body.lines)
  const count = body.parameters.findLastIndex(({ variable }) => reads.has(variable)) + 1
  return { ...body, parameters: body.parameters.slice(0, count) }
}

/** For code that runs on every line or for every help, where a stub would throw though the tool goes on. */
export function checkWithoutStubs(body: TranslatedBody): void {
  const stub = body.effects.find((effect) => effect.kind === 'unported')
  if (stub) refuse(`\`${stub.name}\`, which is not translated`)
  checkComplete(body)
}

function localsOf({ cells, nested }: PythonFunction, tree: FunctionNode): Set<string> {
  const { vararg, kwarg, kwonlyargs } = tree.args
  return new Set([
    ...positionalsOf(tree.args),
    ...[vararg, kwarg, ...kwonlyargs].flatMap((each) => each?.arg ?? []),
    ...namesBoundIn(bodyOf(tree)),
    ...Object.keys(cells),
    ...(nested?.enclosing ?? []),
  ])
}

/** A closure's values are constants, unless they are given. */
function withCells(translator: Translator, { cells }: PythonFunction, inputs: BodyInput[]): BodyInput[] {
  const others = Object.entries(cells).filter(([key]) => !inputs.some((input) => input.key === key))
  const constants = others.map(([key, value]) => {
    const deservesName = is(literalOf(value).type, 'list', 'set', 'dict', 'regex')
    return { key, value: constantValue(deservesName ? { ...value, label: key } : value, translator) }
  })
  return [...inputs, ...constants]
}

function nameOfParameter(key: string, type: Type): string {
  return key
    .replace(/^\*/, 'arg')
    .replace(/^\w+\./, '')
    .replace(/^self$/, is(type, 'action') ? 'action' : 'items')
}

function translateOnce(frame: Frame, tree: FunctionNode, inputs: BodyInput[]): TranslatedBody {
  const statements = bodyOf(tree)
  const assigned = namesBoundIn(statements)

  const parameters: TranslatedBody['parameters'] = []
  const start: CodeLine[] = []
  for (const input of inputs) {
    const { key } = input
    if ('field' in input) {
      frame.bindField(key, input.field)
      continue
    }
    if ('type' in input) {
      const variable = frame.fresh(input.wanted ?? nameOfParameter(key, input.type))
      frame.variables.set(key, variable)
      frame.hold(key, variable, input)
      parameters.push({ key, variable, type: input.type })
      continue
    }
    if (input.variable) frame.variables.set(input.variable, input.variable)
    if (assigned.includes(key)) start.push(...assign(frame, nameNode(key), input.value))
    else frame.bind(key, { value: input.value })
  }
  const { vararg, kwarg } = tree.args
  const extra = inputs.filter(({ key }) => key.startsWith('*')).map(({ key }) => frame.read(key)!)
  if (vararg) frame.bind(vararg.arg, { value: arrayOf(extra, tupleOf(extra.map(({ type }) => type))) })
  if (kwarg)
    frame.bind(kwarg.arg, {
      value: objectOf([], typeOf('dict', { key: [], item: [], isShared: true, isOrdered: true })),
    })
  return finish(frame, parameters, [
    ...start,
    ...frame.translate([...statements, { type: 'Return', value: null }]),
  ])
}

function finish(
  frame: Frame,
  parameters: TranslatedBody['parameters'],
  translated: CodeLine[],
): TranslatedBody {
  // A parameter that is later given another type hands its value to a variable that can hold both.
  const handovers = parameters.flatMap((parameter): CodeLine[] => {
    const { variable, type } = parameter
    if (isAssignable(variable.type, type)) return []
    parameter.variable = frame.temporary(is(type, 'str') ? 'text' : `given_${variable.wanted}`, type)
    return [{ kind: 'assign', variable, value: read(parameter.variable) }]
  })
  const lines = pruned([...handovers, ...translated])
  const values = frame.results.map(({ value }) => value)
  const isVoid = frame.isResultIgnored || (values.length > 0 && values.every((value) => !value))
  const returns = isVoid ? VOID : sealed(union(...values.map((value) => value?.type ?? NONE)))
  const body: TranslatedBody = {
    parameters,
    lines,
    returns,
    spans: frame.spans,
    ends: frame.results.map(({ bindings }) => bindings),
    effects: distinct(effectsOfLines(lines)),
  }
  if (values.length !== 1 || body.effects.length) return body
  const [value] = values
  if (!value) return { ...body, constant: { kind: 'none' } }
  if (value.constant) return { ...body, constant: closed(frame, value.constant) }
  return {
    ...body,
    identity:
      lines.length === 1 ? parameters.find(({ variable }) => isReadOf(value, variable))?.key : undefined,
  }
}

/** A function that is returned takes along the variables that it uses, which have to be constants. */
function closed(frame: Frame, constant: Obj): Obj {
  if (constant.kind !== 'function' || !constant.nested || !frame.defined.has(constant.nested.tree))
    return constant
  const known = [...frame.results[0].bindings].flatMap(([name, { value }]) =>
    value.constant && value.constant.kind !== 'function' ? [[name, value.constant]] : [],
  )
  const outer = frame.code.tree?.type === 'FunctionDef' ? frame.code.tree.name : constant.name
  return { ...constant, label: undefined, name: outer, cells: Object.fromEntries(known) }
}
