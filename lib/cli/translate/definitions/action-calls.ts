// The `__call__` of one action class. The attributes that the class gives its objects are passed to it as keywords.

import type { ArgumentModel } from '../../model'
import { own, positionalsOf, type Method, type Obj } from '../../python/syntax'
import { attempt, refuse, Unsupported } from '../../python/unsupported'
import { cast, global, member, read, staticValue } from '../../tree/build'
import { checkComplete } from '../../tree/lines'
import type { Expr, Keyword } from '../../tree/nodes'
import { ANY, is, listOf, NONE, sealed, STR, typeOf, union, Variable, type Type } from '../../tree/types'
import { RESERVED } from '../../tree/words'
import { ACTION_PARAMETERS, destOf } from '../rules/actions'
import { constantValue, isData, literalOf } from '../rules/constants'
import { NOT_OWN } from '../rules/containers'
import type { Surroundings } from '../state/frame'
import {
  translateBody,
  treeOf,
  withoutIdleParameters,
  type BodyInput,
  type TranslatedBody,
} from '../walk/bodies'
import { bindArguments } from '../walk/parameters'

/** The attributes that the port has as Python has them. */
const ATTRIBUTES = ['nargs', 'const', 'default', 'choices', 'required', 'metavar', 'version', 'deprecated']
/** What argrex has a meaning of its own for, as a keyword or a member of an action. */
const TAKEN =
  /^(action|allow_dash_values|call|complete|conflicts|container|env|format_usage|forward|global|options|requires|secret|split|version)$/

const keywordName = (name: string): string => (TAKEN.test(name) || RESERVED.has(name) ? `${name}_` : name)
const isKeyword = (value: Obj): boolean => isData(value) || is(literalOf(value).type, 'regex')
const typeOfAll = (values: Obj[]): Type =>
  sealed(union(...values.map((value) => literalOf(value).type)), { isShared: true })

/** The attributes that every one of these arguments has, with a value that can be written. */
export function sharedKeywords(uses: ArgumentModel[]): string[] {
  return Object.keys(uses[0].keywords!).filter((name) =>
    uses.every(({ keywords }) => own(keywords, name) && isKeyword(keywords![name])),
  )
}

export function keywordTypes(uses: ArgumentModel[]): Keyword[] {
  return sharedKeywords(uses).map((name) => ({
    name: keywordName(name),
    type: typeOfAll(uses.map((each) => each.keywords![name])),
  }))
}

/** The keywords that an argument passes to its action's class, which has these uses. */
export function keywordsOf(argument: ArgumentModel, uses: ArgumentModel[]): [string, Expr][] {
  return sharedKeywords(uses).map((name) => [keywordName(name), literalOf(argument.keywords![name])])
}

export function translateCall(
  surroundings: Surroundings,
  uses: ArgumentModel[],
  values: Type,
): TranslatedBody {
  const first = attempt(() => translateWith(surroundings, uses, values))
  if (!(first instanceof Unsupported)) return first
  if (!first.message.includes(NOT_OWN)) throw first
  // The list of values is the action's own, and if it changes that, the length is no longer known.
  return translateWith(
    surroundings,
    uses,
    union(values.map((atom) => (atom.least === undefined ? atom : listOf(atom.item!)[0]))),
  )
}

function translateWith(surroundings: Surroundings, uses: ArgumentModel[], values: Type): TranslatedBody {
  const methods = uses.map(({ use }) =>
    use!.callee.kind === 'method' ? use!.callee : refuse('a `__call__` that is not a function of its own'),
  )
  const [method] = methods
  const tree = treeOf(surroundings.translator, method.callee)
  // In `def __call__(*_)`, the object is the first of the arguments that have no name.
  const [name = '*self'] = positionalsOf(tree.args)
  const self = global('this', typeOf('action', { names: [...new Set(uses.map(({ dest }) => dest))] }))
  const types = [
    typeOf('parser'),
    typeOf('namespace'),
    values,
    union(...uses.map(({ flags }) => (flags.length ? STR : NONE))),
  ]
  const args = types.map((type, at) => read(new Variable(ACTION_PARAMETERS[at], type)))
  const passed = bindArguments(method.callee, tree, { args, keywords: new Map() }, 1)
  const inputs: BodyInput[] = [
    { key: name, value: self },
    ...passed.map(({ key, value }) =>
      args.includes(value)
        ? {
            key,
            type: value.type,
            wanted: key.startsWith('*') ? ACTION_PARAMETERS[args.indexOf(value)] : key,
          }
        : { key, value },
    ),
    ...Object.keys(method.fields).map((field) => ({
      key: `${name}.${field}`,
      value: attributeOf(surroundings, self, field, uses, methods),
    })),
  ]
  const options = { self: { name, method, isInClass: true }, isResultIgnored: true }
  const call = withoutIdleParameters(translateBody(surroundings, method.callee, inputs, options))
  checkComplete(call)
  return call
}

function attributeOf(
  { translator, fields }: Surroundings,
  self: Expr,
  name: string,
  uses: ArgumentModel[],
  methods: Method[],
): Expr {
  const values = methods.map(
    (method) => own(method.fields, name) ?? refuse(`\`self.${name}\`, which not every action has`),
  )
  if (name === 'dest') return destOf(self)
  if (name === 'option_strings')
    return member(self, name, typeOf('list', { item: STR, isShared: true, isGlobal: true }))
  if (sharedKeywords(uses).includes(name)) return member(self, keywordName(name), typeOfAll(values))
  // The port lists its choices, whatever Python holds them in.
  const isHeld = values.every(
    (value) => isKeyword(value) && (name !== 'choices' || /^(list|tuple|none)$/.test(value.kind)),
  )
  if (ATTRIBUTES.includes(name) && isHeld) {
    const type = uses.some(({ computed }) => computed[`the ${name}`] !== undefined) ? ANY : typeOfAll(values)
    // A default is the very container that its field starts with, and holds whatever is put into that.
    const inFields =
      name === 'default'
        ? uses.flatMap(({ dest }) => fields.typeOf(dest)).filter(({ isGrowing }) => isGrowing)
        : []
    const alike = (kind: string): Type => inFields.filter((atom) => atom.kind === kind)
    return cast(
      member(self, name),
      union(...type.map((atom) => (alike(atom.kind).length ? alike(atom.kind) : [atom]))),
    )
  }
  const isShared =
    !ATTRIBUTES.includes(name) &&
    name !== 'help' &&
    values.every((value) => JSON.stringify(value) === JSON.stringify(values[0]))
  if (isShared)
    return constantValue(
      { ...values[0], label: values[0].kind === 'opaque' ? `self.${name}` : name },
      translator,
    )
  return staticValue({ kind: 'opaque', text: `\`self.${name}\`` }, `\`self.${name}\``)
}
