// What the tool does straight after its parse: statements over the parsed namespace.

import { nodesIn, positionalsOf, type PythonFunction, type Statement } from '../../python/syntax'
import { binary, helper, make, member, methodOf, read } from '../../tree/build'
import type { Effect } from '../../tree/effects'
import { evaluation } from '../../tree/lines'
import { not } from '../../tree/logic'
import type { Declared, CodeLine, Parameter } from '../../tree/nodes'
import { ANY, listOf, STR, typeOf, Variable, type Type } from '../../tree/types'
import { FIELD, joined } from '../state/bindings'
import type { Surroundings } from '../state/frame'
import {
  checkWithoutStubs,
  translateBody,
  treeOf,
  withoutIdleParameters,
  type BodyInput,
  type TranslatedBody,
} from '../walk/bodies'

export interface PortedSteps {
  declared: Declared
  /** How many of its parameters the function still has. */
  parameters: number
  effects: Effect[]
  /** What each field that the statements assign holds at their end. */
  assigned: Map<string, Type>
}

/** The parser, the namespace, the words that are left over, and the line without the program's name. */
const PARAMETERS: Record<string, Type> = {
  parser: typeOf('parser'),
  args: typeOf('namespace'),
  rest: listOf(STR),
  argv: typeOf('list', { item: STR, isShared: true }),
}

/** `callee` has some of the parameters above, and `body` stands for its own. */
export function translateSteps(
  surroundings: Surroundings,
  callee: PythonFunction,
  body: Statement[],
  wanted: string,
): PortedSteps {
  const { args } = treeOf(surroundings.translator, callee)
  const nested = {
    tree: { type: 'FunctionDef' as const, name: wanted, args, body, decorator_list: [] },
    enclosing: [],
  }
  const keys = positionalsOf(args)

  const { mentioned, assigned } = fieldsIn(body, 'args')
  const inputs: BodyInput[] = [
    ...keys.map((key) => ({ key, type: PARAMETERS[key] })),
    ...mentioned.map((name) => ({ key: FIELD + name, field: surroundings.fields.typeOf(name) })),
  ]
  const translated = translateBody(surroundings, { ...callee, nested }, inputs, { isResultIgnored: true })
  const routine = withoutIdleParameters(
    reportingLargeInts(
      translated,
      translated.parameters.find(({ key }) => key === 'parser'),
    ),
  )
  checkWithoutStubs(routine)
  const end = joined(...routine.ends)
  return {
    declared: {
      wanted,
      definition: { kind: 'function', routine, citation: { role: 'function', place: '' } },
    },
    parameters: routine.parameters.length,
    effects: routine.effects,
    assigned: new Map(
      assigned.flatMap((name) => (end?.has(FIELD + name) ? [[name, end.get(FIELD + name)!.value.type]] : [])),
    ),
  }
}

/** The fields that the statements name, as `args.NAME` or as a text after `args` in a call. */
function fieldsIn(body: Statement[], namespace: string): { mentioned: string[]; assigned: string[] } {
  const nameIn = (node: ReturnType<typeof nodesIn>[number]): string[] => {
    const isNamespace = (owner: typeof node | undefined): boolean =>
      owner?.type === 'Name' && owner.id === namespace
    if (node.type === 'Attribute') return isNamespace(node.value) ? [node.attr] : []
    const name = node.type === 'Call' && isNamespace(node.args[0]) ? node.args[1] : undefined
    return name?.type === 'Constant' && name.value.kind === 'str' ? [name.value.value] : []
  }
  const nodes = nodesIn(body, true)
  const targets = nodes.flatMap((node) => {
    if (node.type === 'Call') return node.func.type === 'Name' && node.func.id === 'setattr' ? [node] : []
    return 'targets' in node ? nodesIn(node.targets) : 'target' in node ? nodesIn(node.target) : []
  })
  return { mentioned: [...new Set(nodes.flatMap(nameIn))], assigned: [...new Set(targets.flatMap(nameIn))] }
}

/** Within a parse, an int that is too large is a usage error. After it, the function has to see to that itself. */
function reportingLargeInts(body: TranslatedBody, parser: Parameter | undefined): TranslatedBody {
  if (!body.effects.some(({ kind }) => kind === 'tooLarge')) return body
  const error = new Variable('error', ANY)
  const report = methodOf(parser ? read(parser.variable) : make({ op: 'parser' }), 'error', [
    member(read(error), 'message'),
  ])
  const handler: CodeLine[] = [
    {
      kind: 'if',
      value: not(binary(read(error), 'instanceof', helper('TooLarge'))),
      yes: [{ kind: 'throw', value: read(error) }],
      no: [],
    },
    evaluation(report),
  ]
  const lines = body.lines.at(-1)?.kind === 'return' ? body.lines.slice(0, -1) : body.lines
  return { ...body, lines: [{ kind: 'try', body: lines, error, handler, caught: [] }] }
}
