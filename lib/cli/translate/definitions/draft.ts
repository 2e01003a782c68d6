// Translates all that a tool's parser refers to.

import type { Stub, Tool } from '../../model'
import type { Expr } from '../../tree/nodes'
import { ABSENT, ANY, sealed, union, type Type } from '../../tree/types'
import { NamespaceFields } from '../state/fields'
import type { Surroundings } from '../state/frame'
import { Translator, type Rejections } from '../state/translator'
import { WALKER } from '../walk'
import { translateActions, type PortedAction } from './actions'
import type { PortedType } from './closures'
import { translateComputed } from './computed'
import { Seeds } from './seeds'
import { translateTypes } from './type-functions'

/** Translations that have not been compared with their originals yet. */
export interface DraftTranslations {
  types: Map<Stub, PortedType>
  actions: Map<Stub, PortedAction>
  /** By the numbers of `Tool.computed`. */
  computed: (Expr | undefined)[]
  /** For code that is translated later. Each call gives a namespace of its own, as it is after a parse. */
  afterParse(): Surroundings
}

export function draftOf(tool: Tool, rejected: Rejections): DraftTranslations {
  const surroundings = {
    translator: new Translator(tool, rejected),
    walker: WALKER,
    fields: new NamespaceFields(() => [...ANY, ...ABSENT]),
  }
  const types = translateTypes(surroundings)
  const computed = tool.computed.map((each) => translateComputed(surroundings, each))
  const seeds = new Seeds(tool, types, computed)
  const { actions, leftBy } = translateActions(surroundings, seeds)
  const seedOf = (name: string): Type => union(seeds.afterParse(name), sealed(leftBy(name)))
  return {
    types,
    actions,
    computed,
    afterParse: () => ({ ...surroundings, fields: new NamespaceFields(seedOf, true) }),
  }
}
