// What the parser itself puts into the namespace: defaults, and what its types and built-in actions make of a line.

import { SUPPRESS } from '../../../internal'
import { parsersIn, type ArgumentModel, type ParserModel, type Stub, type Tool } from '../../model'
import type { Obj } from '../../python/syntax'
import type { Expr } from '../../tree/nodes'
import {
  ABSENT,
  ANY,
  BOOL,
  COUNT,
  FLOAT,
  INT,
  is,
  isPortable,
  itemOf,
  JSON_VALUE,
  listOf,
  NONE,
  PATH,
  sealed,
  STR,
  typeOf,
  union,
  type Type,
} from '../../tree/types'
import { literalOf } from '../rules/constants'
import { storedByBuiltIn } from '../rules/actions'
import type { PortedType } from './closures'

const NAMED_TYPES: Partial<Record<string, Type>> = {
  int: INT,
  float: FLOAT,
  str: STR,
  Path: PATH,
  bool: BOOL,
  lower: STR,
  upper: STR,
  strip: STR,
  loads: JSON_VALUE,
}

/** The type of a default. It is the namespace's own, and not one of the tool's globals. */
function typeOfHeld(value: Obj): Type {
  if (value.kind === 'opaque' && /^(parser|root)$/.test(value.standard ?? '')) return typeOf('parser')
  const { type } = literalOf(value)
  if (is(type, 'regex')) return typeOf('regex')
  return isPortable(type) && !is(type, 'bigint') ? sealed(type, { isShared: false, isGlobal: false }) : ANY
}

export class Seeds {
  /** Each argument once, though several parsers may share it. */
  readonly arguments: ArgumentModel[]
  private readonly parsers: ParserModel[]

  constructor(
    private readonly tool: Tool,
    private readonly types: Map<Stub, PortedType>,
    private readonly computed: (Expr | undefined)[],
  ) {
    this.parsers = parsersIn(tool.parser)
    this.arguments = [
      ...new Map(this.parsers.flatMap((parser) => parser.arguments.map((each) => [each.id, each]))).values(),
    ]
  }

  /** What the argument's type makes of one text. */
  private converted({ type }: ArgumentModel): Type {
    if (!type) return STR
    if (!('stub' in type))
      return NAMED_TYPES['name' in type ? type.name : 'helper' in type ? type.helper : ''] ?? ANY
    return this.types
      .get(this.tool.stubs[type.stub])!
      .returns.map((atom) => (atom.kind === 'void' ? NONE[0] : atom))
  }

  private held(value: Obj, computed: number | undefined): Type {
    if (computed === undefined) return typeOfHeld(value)
    const type = this.computed[computed]?.type
    return type && isPortable(type) ? sealed(type) : ANY
  }

  /** With `isConverted`, a text has gone through the argument's type, as it has once the parser has used it. */
  private setting(argument: ArgumentModel, name: 'default' | 'const', isConverted = false): Type {
    if (argument.fields[name] === SUPPRESS) return []
    const type = this.held(argument.held[name], argument.computed[`the ${name}`])
    return union(
      type.flatMap((atom) => (isConverted && atom.kind === 'str' ? this.converted(argument) : atom)),
    )
  }

  /** What the parser gives the action. */
  valuesOf(argument: ArgumentModel): Type {
    const { flags, fields } = argument
    const { nargs } = fields
    const value = this.converted(argument)
    if (nargs === null) return value
    if (nargs === '?') return union(value, this.setting(argument, flags.length ? 'const' : 'default', true))
    if (nargs === SUPPRESS) return ANY
    const list = typeOf('list', {
      item: value,
      isShared: true,
      least: nargs === '+' ? 1 : Number(nargs) || 0,
    })
    if (nargs !== '*' || flags.length) return list
    // Pythons differ in whether they convert a text that is the default here.
    const usual = union(this.setting(argument, 'default'), this.setting(argument, 'default', true))
    return union(
      list,
      usual.filter(({ kind }) => kind !== 'none'),
    )
  }

  /** What a built-in action stores, or the built-in base of a custom one where that does not depend on its values. */
  private stored(argument: ArgumentModel): Type {
    const kind = argument.kind === 'custom' ? argument.base : argument.kind
    switch (kind) {
      case 'store_true':
      case 'store_false':
      case 'boolean':
        return BOOL
      case 'store_const':
        return this.setting(argument, 'const')
      case 'append_const':
        return listOf(this.setting(argument, 'const'))
      case 'count':
        return is(this.setting(argument, 'default'), 'int', 'none')
          ? union(
              COUNT,
              this.setting(argument, 'default').filter(({ kind }) => kind === 'int'),
            )
          : ANY
      case 'parsers':
        return STR
      default:
        return argument.kind === 'custom' ? [] : storedByBuiltIn(argument.kind, this.valuesOf(argument))
    }
  }

  private defaultsOf(parser: ParserModel, name: string): Type {
    if (parser.unwritten.includes(name)) return ANY
    return union(
      ...parser.heldDefaults
        .filter(([each]) => each === name)
        .map(([, value]) => this.held(value, parser.computed[`the default ${name}`])),
    )
  }

  /** What the field may hold whenever a custom action is called. */
  duringParse(name: string): Type {
    const held = this.parsers.flatMap((parser) => [
      this.defaultsOf(parser, name),
      ...argumentsFor(parser, name).flatMap((each) => [this.setting(each, 'default'), this.stored(each)]),
    ])
    const hosts = this.parsers.filter((parser) => parser.arguments.some(({ kind }) => kind === 'custom'))
    return [...union(...held), ...(hosts.every((parser) => hasDefault(parser, name)) ? [] : ABSENT)]
  }

  /** What it may hold once a line has been parsed, but for what custom actions do. */
  afterParse(name: string): Type {
    const held = this.parsers.flatMap((parser) => {
      const own = argumentsFor(parser, name)
      const stored = own.map((each) => this.stored(each))
      const defaults = [
        this.defaultsOf(parser, name),
        ...own.map((each) => this.setting(each, 'default', true)),
      ]
      if (!own.some(alwaysStores)) return [...stored, ...defaults]
      // An action that adds to a list starts from its default.
      return own.some(({ kind }) => /append|extend/.test(kind))
        ? [...stored, ...defaults.filter((type) => is(type, 'list')).map((type) => listOf(itemOf(type)))]
        : stored
    })
    const isSure =
      hasDefault(this.tool.parser, name) || argumentsFor(this.tool.parser, name).some(alwaysStores)
    return [...union(...held), ...(isSure ? [] : ABSENT)]
  }
}

const argumentsFor = (parser: ParserModel, name: string): ArgumentModel[] =>
  parser.arguments.filter(({ dest }) => dest === name)

function hasDefault(parser: ParserModel, name: string): boolean {
  const isOwn = parser.defaults.some(([each]) => each === name) || parser.unwritten.includes(name)
  return isOwn || argumentsFor(parser, name).some(({ fields }) => fields.default !== SUPPRESS)
}

/** Whether no line parses without this built-in action having run. */
function alwaysStores({ kind, required, flags, fields, computed }: ArgumentModel): boolean {
  if (kind === 'custom' || computed['the required'] !== undefined) return false
  return (
    required ||
    (kind === 'store' &&
      !flags.length &&
      (fields.nargs === '*' || fields.nargs === '...') &&
      fields.default === null)
  )
}
