// The tool's action classes. Their constructors have run, and what they set is in the captured arguments, so only
// `__call__` is translated. What it may find in the namespace depends on all the others, so they are settled together.

import { SUPPRESS } from '../../../internal'
import type { ArgumentModel, Stub } from '../../model'
import { attempt, Unsupported } from '../../python/unsupported'
import { reference } from '../../tree/build'
import type { Effect } from '../../tree/effects'
import type { Expr } from '../../tree/nodes'
import { ANY, is, may, sealed, union, without, type Type } from '../../tree/types'
import { ACTION_CLASSES } from '../rules/actions'
import { describe } from '../rules/constants'
import { NamespaceFields } from '../state/fields'
import type { Surroundings } from '../state/frame'
import type { TranslatedBody } from '../walk/bodies'
import { keywordTypes, sharedKeywords, translateCall } from './action-calls'
import type { Seeds } from './seeds'

const MOST_ROUNDS = 12
const CHANGES =
  /\.(\w+)(?: *[-+*|]?=[^=]|\[|\.(?:add|append|extend|insert|setdefault|update)\()|setattr\([^,]+, *['"](\w+)/g

export interface PortedAction {
  value: Expr
  /** Undefined for a stub. */
  effects?: Effect[]
  /** The arguments that have it, each once. */
  uses: ArgumentModel[]
  /** The fields that it reads or sets by name. */
  fields: string[]
}

/** Arguments of one class, for which one translation has to serve. */
interface UseGroup {
  stub: Stub
  uses: ArgumentModel[]
}

/** `leftBy` tells what the actions may have left in a field, beyond what the parser puts there. */
export function translateActions(
  surroundings: Surroundings,
  seeds: Seeds,
): { actions: Map<Stub, PortedAction>; leftBy: (name: string) => Type } {
  const classes = surroundings.translator.tool.stubs
    .map((stub, number) => ({ stub, uses: seeds.arguments.filter((argument) => argument.stub === number) }))
    .filter(({ uses }) => uses.length)
  const { calls, fields: mixed } = settle(surroundings, seeds, classes, [])
  const stubs = classes.filter((_, at) => calls[at] instanceof Unsupported)
  // One translation for all the arguments of a class mixes their types. Taken one by one, they tell each field's own.
  const singles = classes
    .filter((each) => !stubs.includes(each))
    .flatMap(({ stub, uses }) => uses.map((use) => ({ stub, uses: [use] })))
  const fields =
    singles.length + stubs.length > classes.length
      ? settle(surroundings, seeds, singles, stubs).fields
      : mixed
  const actions = classes.map((group, at): [Stub, PortedAction] => [
    group.stub,
    declareClass(group, calls[at], seeds, fields),
  ])
  const known = new Set(fields.names)
  const leftBy = (name: string): Type => {
    if (stubs.some((group) => maySet(group, name))) return ANY
    if (!known.has(name) && !fields.isStoredAnywhere) return []
    const stored = fields.stored.get(name)
    return fields
      .typeOf(name)
      .filter(({ kind, isGrowing }) => isGrowing || stored?.has(kind) || fields.isStoredAnywhere)
  }
  return { actions: new Map(actions), leftBy }
}

/** Once it is ported by hand, a stub may set its own fields, and any that its source seems to. */
function maySet({ stub, uses }: UseGroup, name: string): boolean {
  const changes = stub.source.matchAll(CHANGES)
  return (
    uses.some(({ dest }) => dest === name) ||
    [...changes].some(([, field, quoted]) => (field ?? quoted) === name)
  )
}

function settle(
  surroundings: Surroundings,
  seeds: Seeds,
  groups: UseGroup[],
  stubs: UseGroup[],
): { calls: (TranslatedBody | Unsupported)[]; fields: NamespaceFields } {
  const translate = ({ uses }: UseGroup, fields: NamespaceFields): TranslatedBody | Unsupported =>
    attempt(() => translateCall({ ...surroundings, fields }, uses, valuesOf(seeds, uses)))
  const fields = new NamespaceFields((name) => seeds.duringParse(name))
  // A stub keeps its first reason. Later it would only say that its own field is not known.
  const refusals = new Map<UseGroup, Unsupported>()
  const signature = (): unknown => attempt(() => fields.signature())
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = signature()
    const calls = groups.map((group) => refusals.get(group) ?? translate(group, fields))
    if (before !== signature()) continue
    calls.forEach((call, at) => call instanceof Unsupported && refusals.set(groups[at], call))
    const failed = [...stubs, ...refusals.keys()]
    // A field that nothing is known to set comes from a namespace that the caller brings, if from anywhere.
    for (const name of fields.names)
      if (is(fields.typeOf(name), 'absent') || failed.some((group) => maySet(group, name))) fields.doubt(name)
    if (before === signature()) return { calls, fields }
  }
  const unknown = new NamespaceFields((name) => union(ANY, seeds.duringParse(name)))
  return {
    fields: unknown,
    calls: groups.map((group) => translate(group, unknown)),
  }
}

const valuesOf = (seeds: Seeds, uses: ArgumentModel[]): Type =>
  union(...uses.map((each) => seeds.valuesOf(each)))

/** What the class leaves in its own fields, unless that is not known. */
function storesOf(uses: ArgumentModel[], fields: NamespaceFields): Type | undefined {
  const types = uses.flatMap(({ dest }) => {
    const held = dest === SUPPRESS ? [] : without(fields.typeOf(dest), 'absent')
    return held.filter(({ kind }) => kind !== 'none' || fields.stored.get(dest)?.has(kind))
  })
  return may(types, 'any') ? undefined : sealed(types)
}

function declareClass(
  { stub, uses }: UseGroup,
  call: TranslatedBody | Unsupported,
  seeds: Seeds,
  fields: NamespaceFields,
): PortedAction {
  const [base, keywords] = [ACTION_CLASSES[uses[0].base!] ?? 'Action', keywordTypes(uses)]
  if (call instanceof Unsupported) {
    const others = Object.entries(uses[0].keywords!).filter(([each]) => !sharedKeywords(uses).includes(each))
    const of = {
      ...stub,
      reason: call.message,
      bound: others.map(([each, value]) => `self.${each} = ${describe(value)}`),
    }
    const definition = { kind: 'stubAction', of, base, keywords, values: valuesOf(seeds, uses) } as const
    return { value: reference({ wanted: stub.name, definition }), uses, fields: [] }
  }
  const citation = { role: stub.role, place: stub.place, summary: summaryOf(stub) }
  const definition = {
    kind: 'action',
    base,
    keywords,
    stores: storesOf(uses, fields),
    call,
    citation,
  } as const
  const named = fields.names.filter((name) =>
    [`.${name}`, `'${name}'`, `"${name}"`].some((word) => stub.source.includes(word)),
  )
  return { value: reference({ wanted: stub.name, definition }), uses, effects: call.effects, fields: named }
}

const summaryOf = ({ source }: Stub): string | undefined =>
  /^class[^]*?:\s*\n\s+r?("""|''')([^]*?)(\1|\n\s*\n)/.exec(source.split(/\n\s+def /)[0])?.[2]
