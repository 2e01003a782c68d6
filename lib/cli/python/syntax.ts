// The tool's code as argrex_port/code/program.py exports it: the nodes of Python's `ast`, and the objects that they name.

/** An object whose value is known while porting. */
export type Obj = NodeShape & {
  /** The tool's own name for it, if it is a global. */
  label?: string
}

type NodeShape =
  | { kind: 'none' }
  | { kind: 'bool'; value: boolean }
  /** `spelling` is its form in the source, if that is such as `0xFF`. */
  | { kind: 'int'; value: number; spelling?: string }
  | { kind: 'float' | 'bigint' | 'str' | 'bytes' | 'path'; value: string }
  | { kind: 'list' | 'tuple' | 'set'; items: Obj[] }
  | { kind: 'dict'; entries: [Obj, Obj][] }
  | { kind: 'range'; bounds: [Obj, Obj, Obj] }
  | { kind: 'regex'; source: string; flags: number }
  | { kind: 'enum'; name: string; members: [string, Member][] }
  | Member
  | PythonFunction
  | Method
  | { kind: 'partial'; callee: Obj; args: Obj[]; keywords: Record<string, Obj> }
  /** `maker` is its `__init__`, if its objects can be plain ones in a port. */
  | { kind: 'class'; code: number; name: string; maker?: Method; hasMethods?: boolean }
  | { kind: 'exception'; ancestors: string[]; isPlain: boolean }
  /** A name of the standard library, and a method of one of its plain values. */
  | { kind: 'known'; name: string }
  | { kind: 'bound'; receiver: Obj; name: string }
  /** A global that depends on the machine, as the function that computes it. */
  | { kind: 'computed'; callee: PythonFunction }
  /** `standard` names its class, where that is of the standard library. It is `root` for the port's own parser. */
  | { kind: 'opaque'; text: string; standard?: string }

/** A member of an enum. `written` stands for it in a port. */
export interface Member {
  kind: 'member'
  owner: string
  name: string
  value: Obj
  written: Obj
}

export interface PythonFunction {
  kind: 'function'
  /** An index into `Tool.codes`. */
  code: number
  name: string
  cells: Record<string, Obj>
  defaults: Record<string, Obj>
  /** For a function that a translated one defines: its own node within that code, and the variables around it. */
  nested?: { tree: FunctionNode; enclosing: string[] }
}

/** A method with its object. What `super()` finds in the code of a number N is the method `super N`. */
export interface Method {
  kind: 'method'
  owner: string
  callee: PythonFunction
  fields: Record<string, Obj>
  methods: Record<string, Obj>
  /** For the `__contains__` of a list, a set or a dict: what that holds. For a class method: the class. */
  contents?: Obj
}

export interface PythonCode {
  place: string
  source: string
  returns: string
  /** Why it has no tree. Without either, it lies too many calls below a type function. */
  obstacle?: string
  tree?: FunctionNode
  /** By names such as `int` and `os.path.join`. */
  names?: Record<string, Obj>
  /** The first paragraph of its docstring. */
  summary?: string
  /** The function that makes it, if it is a closure. */
  outer?: { name: string; parameters: string[] } | null
}

export type FunctionNode = Node<'FunctionDef'> | Node<'Lambda'>

export interface Parameters {
  posonlyargs: { arg: string }[]
  args: { arg: string }[]
  kwonlyargs: { arg: string }[]
  vararg: { arg: string } | null
  kwarg: { arg: string } | null
  defaults: Expression[]
}

export interface Clause {
  target: Expression
  iter: Expression
  ifs: Expression[]
}

export interface ExceptClause {
  caught: Expression | null
  name: string | null
  body: Statement[]
}

/** The nodes of the subset. Any other has a `type` too, which names it in the reason for a stub. */
export type Expression =
  | { type: 'Constant'; value: Obj }
  | { type: 'Name'; id: string }
  | { type: 'Attribute'; value: Expression; attr: string }
  | { type: 'Subscript'; value: Expression; slice: Expression }
  | { type: 'Slice'; lower: Expression | null; upper: Expression | null; step: Expression | null }
  | {
      type: 'Call'
      func: Expression
      args: Expression[]
      keywords: { arg: string | null; value: Expression }[]
    }
  | { type: 'Starred'; value: Expression }
  | { type: 'BinOp'; left: Expression; op: string; right: Expression }
  | { type: 'UnaryOp'; op: string; operand: Expression }
  | { type: 'BoolOp'; op: 'And' | 'Or'; values: Expression[] }
  | { type: 'Compare'; left: Expression; ops: string[]; comparators: Expression[] }
  | { type: 'IfExp'; test: Expression; body: Expression; orelse: Expression }
  | { type: 'NamedExpr'; target: Expression; value: Expression }
  | { type: 'JoinedStr'; values: Expression[] }
  | { type: 'FormattedValue'; value: Expression; conversion: number; format_spec: Expression | null }
  | { type: 'List' | 'Tuple' | 'Set'; elts: Expression[] }
  | { type: 'Dict'; keys: (Expression | null)[]; values: Expression[] }
  | { type: 'ListComp' | 'SetComp' | 'GeneratorExp'; elt: Expression; generators: Clause[] }
  | { type: 'DictComp'; key: Expression; value: Expression; generators: Clause[] }
  | { type: 'Lambda'; args: Parameters; body: Expression }

/** `span` has the first and the last line of the statement itself, without those of the statements in it. */
export type Statement = StatementForm & { span?: [number, number] }

type StatementForm =
  | { type: 'Expr'; value: Expression }
  | { type: 'Assign'; targets: Expression[]; value: Expression }
  | { type: 'AnnAssign'; target: Expression; value: Expression | null }
  | { type: 'AugAssign'; target: Expression; op: string; value: Expression }
  | { type: 'Return'; value: Expression | null }
  | { type: 'Raise'; exc: Expression | null }
  | { type: 'Assert'; test: Expression; msg: Expression | null }
  | { type: 'If'; test: Expression; body: Statement[]; orelse: Statement[] }
  | { type: 'For'; target: Expression; iter: Expression; body: Statement[]; orelse: Statement[] }
  | { type: 'While'; test: Expression; body: Statement[]; orelse: Statement[] }
  | {
      type: 'With'
      items: { context_expr: Expression; optional_vars: Expression | null }[]
      body: Statement[]
    }
  | { type: 'Try'; body: Statement[]; handlers: ExceptClause[]; orelse: Statement[]; finalbody: Statement[] }
  /** Not one of Python's: the porter puts it in the place of a statement that it leaves out. */
  | { type: 'Comment'; lines: string[] }
  | { type: 'Delete'; targets: Expression[] }
  | { type: 'Pass' | 'Break' | 'Continue' | 'Import' | 'ImportFrom' }
  | { type: 'FunctionDef'; name: string; args: Parameters; body: Statement[]; decorator_list: Expression[] }

type AnyNode = Expression | Statement
type Having<Each, Type> = Each extends { type: infer Types } ? (Type extends Types ? Each : never) : never
export type Node<Type extends AnyNode['type']> = Having<AnyNode, Type>

/** The name of an item that Python has no name for. With its space, it hides none of the tool's. */
export const ITEM = 'item '
export const nameNode = (id: string): Expression => ({ type: 'Name', id })

/** A name such as `os.path.join`. */
export function dottedName(node: Expression): string | undefined {
  if (node.type === 'Name') return node.id
  const owner = node.type === 'Attribute' && dottedName(node.value)
  return owner ? `${owner}.${node.attr}` : undefined
}

/** Every node in the tree, without what the functions that it defines hold, unless it `isDeep`. */
export function nodesIn(tree: unknown, isDeep = false, found: AnyNode[] = []): AnyNode[] {
  if (typeof tree !== 'object' || tree === null) return found
  const node = tree as AnyNode
  if ('type' in node) found.push(node)
  if (node.type === 'Constant' || (!isDeep && (node.type === 'FunctionDef' || node.type === 'Lambda')))
    return found
  for (const child of Object.values(node)) nodesIn(child, isDeep, found)
  return found
}

export function bodyOf(tree: FunctionNode): Statement[] {
  return tree.type === 'Lambda' ? [{ type: 'Return', value: tree.body }] : tree.body
}

export function positionalsOf({ posonlyargs, args }: Parameters): string[] {
  return [...posonlyargs, ...args].map(({ arg }) => arg)
}

/** The names that a target such as `a, (b, *c)` binds. */
export function namesOfTarget(target: Expression): string[] {
  if (target.type === 'Name') return [target.id]
  if (target.type === 'Starred') return namesOfTarget(target.value)
  return target.type === 'Tuple' || target.type === 'List' ? target.elts.flatMap(namesOfTarget) : []
}

/** The names that these statements bind, each as often as they do. */
export function namesBoundIn(body: Statement[]): string[] {
  return nodesIn(body).flatMap((node) => {
    if (node.type === 'Assign' || node.type === 'Delete') return node.targets.flatMap(namesOfTarget)
    if (node.type === 'FunctionDef') return [node.name]
    if (node.type === 'With')
      return node.items.flatMap(({ optional_vars }) => (optional_vars ? namesOfTarget(optional_vars) : []))
    if (node.type === 'Try') return node.handlers.flatMap(({ name }) => name ?? [])
    return 'target' in node && (node.type as string) !== 'comprehension' ? namesOfTarget(node.target) : []
  })
}

/** A record's own entry. Python's names include `constructor`. */
export function own<Item>(record: Partial<Record<string, Item>> | undefined, key: string): Item | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined
}
