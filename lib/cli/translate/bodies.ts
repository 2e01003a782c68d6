// Translates the body of one function, for one set of types of its parameters.

import { list, wordsIn, type Code } from '../write/layout'
import { assign, isSameType } from './assignments'
import { annotation, arrayOf, Effect, effectsIn, expr, isTypes, Missing, plainText, type Expr } from './code'
import { constantValue, literalOf } from './constants'
import { Containers, Frame, type Self, type Variable } from './frame'
import { contentsOf, Printer, pruned, type Line } from './lines'
import { translateBlock } from './statements'
import {
  bodyOf,
  nameNode,
  namesBoundIn,
  nodesIn,
  positionalsOf,
  type FunctionNode,
  type Obj,
  type PythonFunction,
} from './syntax'
import type { Translator } from './translator'
import { is, may, NONE, sealed, tupleOf, union, VOID, type Type } from './types'
import { attempt, refuse, Unsupported } from './unsupported'

const MOST_PASSES = 8
/** What changes the meaning of the whole function, even where it is not reached. */
const PERVASIVE = ['Global', 'Nonlocal', 'Yield', 'YieldFrom', 'Await']

/** How a name gets its first value: as a parameter of this type, or as an expression that stands for it. */
export type Input =
  { key: string; type: Type; wanted?: string } | { key: string; value: Expr; variable?: Variable }

export interface Body {
  parameters: { key: string; variable: Variable; type: Type; fallback?: Code }[]
  /** From brace to brace. */
  code: Code
  returns: Type
  /** What a call may raise or change. */
  effects: Effect[]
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
  translator: Translator,
  callee: PythonFunction,
  inputs: Input[],
  self?: Self,
): Body {
  const tree = treeOf(translator, callee)
  if (translator.open.includes(tree)) refuse('recursion')
  translator.open.push(tree)
  try {
    // A list is known to hold what is put into it further down only in the next pass.
    const containers = new Containers()
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      containers.hasGrown = false
      const body = attempt(() => translateOnce(translator, callee, tree, inputs, containers, self))
      if (containers.hasGrown) continue
      if (body instanceof Unsupported) throw body
      return body
    }
    return refuse('containers whose types do not settle')
  } finally {
    translator.open.pop()
  }
}

function translateOnce(
  translator: Translator,
  callee: PythonFunction,
  tree: FunctionNode,
  inputs: Input[],
  containers: Containers,
  self?: Self,
): Body {
  const statements = bodyOf(tree)
  const assigned = namesBoundIn(statements)
  const { vararg, kwarg, kwonlyargs } = tree.args
  const own = [
    ...positionalsOf(tree.args),
    ...[vararg, kwarg, ...kwonlyargs].flatMap((each) => each?.arg ?? []),
  ]
  const locals = new Set([
    ...own,
    ...assigned,
    ...Object.keys(callee.cells),
    ...(callee.nested?.enclosing ?? []),
  ])
  const frame = new Frame(translator, callee.code, locals, containers, self)
  frame.isResultIgnored = !!self?.isInClass

  const given = new Set(inputs.map(({ key }) => key))
  const cells = Object.entries(callee.cells).filter(([key]) => !given.has(key))
  const all = [
    ...inputs,
    ...cells.map(([key, each]): Input => ({
      key,
      value: constantValue(
        is(literalOf(each).type, 'list', 'set', 'dict', 'regex') ? { ...each, label: key } : each,
        translator,
      ),
    })),
  ]
  const parameters: Body['parameters'] = []
  const start: Line[] = []
  for (const input of all) {
    if ('value' in input && input.variable) frame.variables.set(input.variable, input.variable)
    if ('type' in input) {
      const variable = frame.fresh(
        input.wanted ??
          input.key
            .replace(/^\*/, 'arg')
            .replace(/^\w+\./, '')
            .replace(/^self$/, is(input.type, 'action') ? 'action' : 'items'),
      )
      frame.variables.set(input.key, variable)
      frame.hold(input.key, variable, input)
      parameters.push({ ...input, variable })
    } else if (assigned.includes(input.key)) start.push(...assign(frame, nameNode(input.key), input.value))
    else frame.bind(input.key, { value: input.value })
  }
  const extra = all.filter(({ key }) => key.startsWith('*')).map(({ key }) => frame.read(key)!)
  if (vararg)
    frame.bind(vararg.arg, {
      value: {
        ...expr(arrayOf(extra.map(({ code }) => code)), tupleOf(extra.map(({ type }) => type))),
        items: extra,
      },
    })
  if (kwarg)
    frame.bind(kwarg.arg, {
      value: { ...literalOf({ kind: 'dict', entries: [] }), constant: undefined, entries: new Map() },
    })

  const lines = [...start, ...translateBlock(frame, [...statements, { type: 'Return', value: null }])]
  return finish(frame, parameters, lines)
}

function finish(frame: Frame, parameters: Body['parameters'], translated: Line[]): Body {
  // A parameter that is later given another type hands its value to a variable that can hold both.
  const handovers = parameters.flatMap((parameter): Line[] => {
    const { variable, type } = parameter
    if (isSameType(variable.type, type)) return []
    parameter.variable = Object.assign(
      frame.temporary(is(type, 'str') ? 'text' : `given_${variable.wanted}`),
      { type },
    )
    return [{ kind: 'assign', variables: [variable], value: expr(parameter.variable, type) }]
  })
  const lines = pruned([...handovers, ...translated])
  const values = frame.results.map(({ value }) => value)
  const isVoid = values.length > 0 && values.every((value) => !value)
  const returns = isVoid ? VOID : sealed(union(...values.map((value) => value?.type ?? NONE)))
  const bound = new Set([...frame.bound, ...parameters.map(({ variable }) => variable)])
  const contents = contentsOf(lines)
  const effects = effectsIn(contents).filter((effect) => !frame.caught.has(effect))
  const body: Body = {
    parameters,
    returns,
    effects: distinct(effects),
    code: new Printer(lines, bound, isVoid || frame.isResultIgnored).body(),
  }

  if (frame.results.length === 1 && !effects.length) {
    const [{ value }] = frame.results
    const source = parameters.find(
      ({ variable }) =>
        value && wordsIn(value.code).includes(variable) && plainText(value.code) === variable.text,
    )
    if (value?.constant) return { ...body, constant: closed(frame, value.constant) }
    if (source && lines.length === 1) return { ...body, identity: source.key }
    if (!value) return { ...body, constant: { kind: 'none' } }
  }
  return body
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

export function distinct(effects: Effect[]): Effect[] {
  return [
    ...new Map(effects.map(({ kind, detail }) => [`${kind} ${detail}`, new Effect(kind, detail)])).values(),
  ]
}

/** Refuses code that needs something that has no counterpart. */
export function checkComplete(code: Code): void {
  const missing = wordsIn(code).find((word) => word instanceof Missing)
  if (missing) refuse(missing.what)
}

/** Such as `(text: string, limit = 5): number`. A parameter at the end that may be None is optional. */
export function signature(
  parameters: { variable: Variable; type: Type; fallback?: Code }[],
  returns?: Type,
): Code {
  const firstOptional =
    parameters.findLastIndex(({ type, fallback }) => !fallback && (!may(type, 'none') || type.length === 1)) +
    1
  const each = parameters.map(({ variable, type, fallback }, index): Code => {
    const isOptional = index >= firstOptional && !fallback && type.length > 1
    if (fallback && type.length === 1) return [variable.binding, ' = ', fallback]
    const types = isTypes([
      isOptional ? '?: ' : ': ',
      annotation(isOptional && !may(type, 'match') ? type.filter(({ kind }) => kind !== 'none') : type),
    ])
    return [variable.binding, types, fallback ? [' = ', fallback] : '']
  })
  return [list('(', each, ')'), returns ? isTypes([': ', annotation(returns)]) : '']
}
