// The tool's action classes. Their constructors have run, and what they set is in the captured arguments, so only
// `__call__` is translated. The attributes that a class gives its objects are passed to it as keywords.

import { SUPPRESS } from '../../nargs'
import { parsersIn, type ArgumentModel, type Kind, type Stub, type TypeModel } from '../model'
import { BREAK, list, type Code } from '../write/layout'
import type { Property } from '../write/literals'
import { identifier, Name, RESERVED } from '../write/names'
import { actionClass, docComment, throwing, todoComment } from '../write/stubs'
import { checkComplete, signature, translateBody, treeOf, type Input } from './bodies'
import { annotation, cast, expr, isTypes, staticValue, type Effect, type Expr } from './code'
import { constantValue, describe, literalOf } from './constants'
import { isData } from './factories'
import { bindArguments } from './functions'
import { own, positionalsOf, type Method, type Obj } from './syntax'
import type { Translator } from './translator'
import type { TypeFunction } from './type-functions'
import { ANY, BOOL, FLOAT, INT, is, listOf, NONE, PATH, sealed, STR, typeOf, union, type Type } from './types'
import { attempt, refuse, Unsupported } from './unsupported'

export interface ActionClass {
  code: Code
  /** Undefined for a stub. */
  effects?: Effect[]
  /** The arguments that have it, each once. */
  uses: ArgumentModel[]
}

const BASES: Partial<Record<Kind, string>> = {
  store: '_StoreAction',
  store_true: '_StoreTrueAction',
  store_false: '_StoreFalseAction',
  store_const: '_StoreConstAction',
  append: '_AppendAction',
  append_const: '_AppendConstAction',
  extend: '_ExtendAction',
  count: '_CountAction',
  help: '_HelpAction',
  version: '_VersionAction',
  boolean: 'BooleanOptionalAction',
}
const PARAMETERS = ['parser', 'namespace', 'values', 'option_string']
const NAMED_TYPES: Partial<Record<string, Type>> = {
  int: INT,
  float: FLOAT,
  str: STR,
  Path: PATH,
  bool: BOOL,
  lower: STR,
  upper: STR,
  strip: STR,
}
/** The attributes that the port has as Python has them. */
const ATTRIBUTES = ['nargs', 'const', 'default', 'choices', 'required', 'metavar', 'version', 'deprecated']
/** What argrex has a meaning of its own for, as a keyword or a member of an action. */
const TAKEN =
  /^(action|allow_dash_values|call|complete|conflicts|container|env|format_usage|forward|global|options|requires|secret|split|version)$/

const keywordName = (name: string): string => (TAKEN.test(name) || RESERVED.has(name) ? `${name}_` : name)
const isKeyword = (value: Obj): boolean => isData(value) || is(literalOf(value).type, 'regex')

/** The keywords that an argument passes to its action's class. */
export function keywordsOf(argument: ArgumentModel, { uses }: ActionClass): Property[] {
  return sharedKeywords(uses).map((name) => [keywordName(name), [literalOf(argument.keywords![name]).code]])
}

function sharedKeywords(uses: ArgumentModel[]): string[] {
  return Object.keys(uses[0].keywords!).filter((name) =>
    uses.every(({ keywords }) => own(keywords, name) && isKeyword(keywords![name])),
  )
}

const typeOfAll = (values: Obj[]): Type =>
  sealed(union(...values.map((value) => literalOf(value).type)), { isShared: true })

export function translateActions(
  translator: Translator,
  types: Map<Stub, TypeFunction>,
): Map<Stub, ActionClass> {
  const { stubs, parser } = translator.tool
  const all = [
    ...new Map(
      parsersIn(parser).flatMap((each) => each.arguments.map((argument) => [argument.id, argument])),
    ).values(),
  ]
  const typeOfValue = (type: TypeModel | null): Type => {
    if (type && 'stub' in type)
      return types.get(stubs[type.stub])!.returns.map((atom) => (atom.kind === 'void' ? NONE[0] : atom))
    return type ? (NAMED_TYPES['name' in type ? type.name : 'helper' in type ? type.helper : ''] ?? ANY) : STR
  }
  const classes = stubs.flatMap((stub, number): [Stub, ActionClass][] => {
    const uses = all.filter((argument) => argument.stub === number)
    return uses.length
      ? [
          [
            stub,
            translateClass(
              translator,
              stub,
              uses,
              union(...uses.map((each) => valuesOf(each, typeOfValue(each.type)))),
            ),
          ],
        ]
      : []
  })
  return new Map(classes)
}

/** The type of what the parser gives the action. */
function valuesOf({ flags, fields }: ArgumentModel, value: Type): Type {
  const { nargs } = fields
  const absent = flags.length ? fields.const : fields.default
  if (nargs === null) return value
  if (nargs === '?') return absent === null ? union(value, NONE) : typeof absent === 'string' ? value : ANY
  return nargs === SUPPRESS || (nargs === '*' && !flags.length && absent !== null)
    ? ANY
    : typeOf('list', { item: value, isShared: true, least: nargs === '+' ? 1 : Number(nargs) || 0 })
}

function translateClass(
  translator: Translator,
  stub: Stub,
  uses: ArgumentModel[],
  values: Type,
): ActionClass {
  const names = sharedKeywords(uses)
  const keywords = names.map((name): [string, Code] => [
    keywordName(name),
    annotation(typeOfAll(uses.map((each) => each.keywords![name]))),
  ])
  const base = BASES[uses[0].base!] ?? 'Action'
  // The list of values is the action's own, and if it changes that, the length is no longer known.
  const changeable = union(values.map((atom) => (atom.least === undefined ? atom : listOf(atom.item!)[0])))
  const first = attempt(() => translateCall(translator, uses, names, values))
  const call =
    first instanceof Unsupported && /not its own/.test(first.message)
      ? attempt(() => translateCall(translator, uses, names, changeable))
      : first
  const name = Name.declared(identifier(stub.name), (own) => {
    if (!(call instanceof Unsupported))
      return {
        isHoisted: true,
        origin: stub,
        code: [docComment(summaryOf(stub), stub.place), BREAK, actionClass(own, base, keywords, call.code)],
      }
    const others = Object.entries(uses[0].keywords!).filter(([each]) => !names.includes(each))
    const origin = {
      ...stub,
      reason: call.message,
      bound: others.map(([each, value]) => `self.${each} = ${describe(value)}`),
    }
    const heads = [
      ['_parser', Name.imported('ArgumentParser')],
      ['_namespace', Name.imported('type Namespace')],
      ['_values', annotation(values.some(({ kind }) => kind === 'any') ? [] : values)],
    ]
    const parameters = heads.map(([each, type]) => [
      each,
      isTypes([': ', type === 'never' ? 'unknown' : type]),
    ])
    return {
      isHoisted: true,
      origin,
      code: [
        todoComment(origin),
        actionClass(own, base, keywords, [list('(', parameters, ')'), isTypes(': void'), ' ', throwing(own)]),
      ],
    }
  })
  return { code: name, uses, effects: call instanceof Unsupported ? undefined : call.effects }
}

const summaryOf = ({ source }: Stub): string | undefined =>
  /^class[^]*?:\s*\n\s+r?("""|''')([^]*?)(\1|\n\s*\n)/.exec(source.split(/\n\s+def /)[0])?.[2]

function translateCall(
  translator: Translator,
  uses: ArgumentModel[],
  keywords: string[],
  values: Type,
): { code: Code; effects: Effect[] } {
  const methods = uses.map(({ use }) =>
    use!.callee.kind === 'method' ? use!.callee : refuse('a `__call__` that is not a function of its own'),
  )
  const [method] = methods
  const tree = treeOf(translator, method.callee)
  const [self] = positionalsOf(tree.args)
  const types = [
    typeOf('parser'),
    typeOf('namespace'),
    values,
    union(...uses.map(({ flags }) => (flags.length ? STR : NONE))),
  ]
  const args = types.map((type) => expr('', type))
  const passed = bindArguments(method.callee, tree, { args, keywords: new Map() }, 1)
  const inputs: Input[] = [
    ...passed.map(({ key, value }) =>
      args.includes(value)
        ? { key, type: value.type, wanted: key.startsWith('*') ? PARAMETERS[args.indexOf(value)] : key }
        : { key, value },
    ),
    { key: self, value: expr('this', typeOf('action')) },
    ...Object.keys(method.fields).map((name) => ({
      key: `${self}.${name}`,
      value: fieldOf(translator, name, uses, methods, keywords),
    })),
  ]
  const body = translateBody(translator, method.callee, inputs, { name: self, method, isInClass: true })
  const parameters = body.parameters.slice(
    0,
    body.parameters.findLastIndex(({ variable }) => variable.isRead) + 1,
  )
  const code = [signature(parameters), isTypes(': void'), ' ', body.code]
  checkComplete(code)
  return { code, effects: body.effects }
}

function fieldOf(
  translator: Translator,
  name: string,
  uses: ArgumentModel[],
  methods: Method[],
  keywords: string[],
): Expr {
  const values = methods.map(
    ({ fields }) => own(fields, name) ?? refuse(`\`self.${name}\`, which not every action has`),
  )
  if (name === 'dest')
    return expr(
      'this.dest',
      typeOf('str', {
        isAttribute: uses.every(({ dest, fields }) => dest !== SUPPRESS && fields.default !== SUPPRESS),
      }),
    )
  if (name === 'option_strings')
    return expr('this.option_strings', typeOf('list', { item: STR, isShared: true }))
  if (keywords.includes(name)) return expr(`this.${keywordName(name)}`, typeOfAll(values))
  // The port lists its choices, whatever Python holds them in.
  const isHeld = values.every(
    (value) => isKeyword(value) && (name !== 'choices' || /^(list|tuple|none)$/.test(value.kind)),
  )
  if (ATTRIBUTES.includes(name) && isHeld) {
    const type = uses.some(({ computed }) => computed[`the ${name}`] !== undefined) ? ANY : typeOfAll(values)
    return cast(expr(`this.${name}`, type), type)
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
