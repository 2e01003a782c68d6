// Translated statements, and the last steps on them: dropping what is never read, and declaring each variable in the
// smallest block that holds its uses. Python's variables belong to the whole function, and need no declaration.

import { BREAK, print, SPACE, wordsIn, type Code, type Word } from '../write/layout'
import { annotation, isPure, isTypes, plainText, type Expr } from './code'
import { Variable } from './frame'
import { bare } from './sequences'
import { is, itemOf, may, NUMBERS } from './types'

export type Line =
  | { kind: 'plain'; code: Code }
  /** `pattern` unpacks into several variables. `compound` is the whole statement, in the form `a += b`. */
  | { kind: 'assign'; variables: Variable[]; pattern?: (names: Code[]) => Code; value: Expr; compound?: Code }
  | { kind: 'return'; value?: Expr }
  /** A call that does not return, though the compiler does not know that. */
  | { kind: 'end'; code: Code }
  /** Such as `if (a)`, `else if (b)` and `else`, each with its body. */
  | { kind: 'block'; parts: { head: Code; body: Line[] }[] }

export const plain = (...code: Code[]): Line => ({ kind: 'plain', code })

/** What the lines evaluate, in no form that could be printed. */
export function contentsOf(lines: Line[]): Code {
  return lines.map((line): Code => {
    if (line.kind === 'block') return line.parts.map(({ head, body }) => [head, contentsOf(body)])
    return 'code' in line ? line.code : (line.value?.code ?? '')
  })
}

function readsIn(lines: Line[]): Word[] {
  return lines.flatMap((line) => {
    if (line.kind === 'block')
      return line.parts.flatMap(({ head, body }) => [...wordsIn(head), ...readsIn(body)])
    const words = wordsIn(contentsOf([line]))
    return line.kind === 'assign' && isPure(line.value)
      ? words.filter((word) => !line.variables.includes(word as Variable))
      : words
  })
}

export function pruned(lines: Line[]): Line[] {
  for (let before = ''; ;) {
    const reads = new Set(readsIn(lines))
    lines = withoutUnread(lines, reads)
    const after = `${reads.size} ${wordsIn(contentsOf(lines)).length} ${plainText(contentsOf(lines)).length}`
    if (after === before) {
      for (const word of reads) if (word instanceof Variable) word.isRead = true
      return lines
    }
    before = after
  }
}

function withoutUnread(lines: Line[], reads: Set<Word>): Line[] {
  return lines.flatMap((line): Line[] => {
    if (line.kind === 'assign' && !line.variables.some((each) => reads.has(each)))
      return isPure(line.value) ? [] : [plain(line.value.code)]
    if (line.kind !== 'block') return [line]
    const parts = line.parts.map(({ head, body }) => ({ head, body: withoutUnread(body, reads) }))
    const isIdle = ({ head, body }: (typeof parts)[number]): boolean =>
      !body.length && isPure({ code: head }) && !/^(catch|finally)/.test(plainText(head))
    while (parts.length && isIdle(parts.at(-1)!)) parts.pop()
    return parts.length ? [{ kind: 'block', parts }] : []
  })
}

export function assignmentsIn(lines: Line[]): Variable[] {
  return lines.flatMap((line) => {
    if (line.kind === 'block') return line.parts.flatMap(({ body }) => assignmentsIn(body))
    return line.kind === 'assign' ? line.variables.filter(({ isRead }) => isRead) : []
  })
}

const mentions = (lines: Line[], variable: Variable): boolean =>
  assignmentsIn(lines).includes(variable) || wordsIn(contentsOf(lines)).includes(variable)

/** A line that starts so would continue the one before it. */
const guarded = (code: Code): Code =>
  print(code).startsWith('{') ? [';(', code, ')'] : /^[([`/+-]/.test(print(code)) ? [';', code] : code

export class Printer {
  private readonly assigned: Variable[]

  constructor(
    private readonly lines: Line[],
    /** The variables that a parameter, a loop or a `catch` declares. */
    private readonly bound: Set<Variable>,
    private readonly isVoid: boolean,
  ) {
    this.assigned = assignmentsIn(lines)
  }

  /** The body, from its opening brace to its closing one. */
  body(): Code {
    const undeclared = [...new Set(this.assigned)].filter((each) => !this.bound.has(each))
    return braced(this.block(this.lines, undeclared, true))
  }

  private block(lines: Line[], undeclared: Variable[], isLast: boolean): Code[] {
    const firstUse = (variable: Variable): number => lines.findIndex((line) => mentions([line], variable))
    return lines.flatMap((line, index): Code[] => {
      const here = undeclared.filter((each) => firstUse(each) === index)
      const isFinal = isLast && index === lines.length - 1
      if (line.kind === 'assign') return this.assignment(line, here)
      if (line.kind === 'plain') return [guarded(line.code)]
      if (line.kind === 'end') return [[this.isVoid ? (isFinal ? '' : 'return ') : 'throw ', line.code]]
      if (line.kind === 'return') {
        if (this.isVoid && !line.value) return isFinal ? [] : ['return']
        return [['return ', line.value ? bare(line.value).code : 'undefined']]
      }
      // A variable that only one branch has, and nothing after it, is that branch's own.
      const isInner = (each: Variable): boolean =>
        !mentions(lines.slice(index + 1), each) &&
        line.parts.every(({ head }) => !wordsIn(head).includes(each)) &&
        line.parts.filter(({ body }) => mentions(body, each)).length === 1
      const declarations = here.filter((each) => !isInner(each)).map(declaration)
      const isBranching = plainText(line.parts[0].head).startsWith('if')
      const bodies = line.parts.map(({ body }) =>
        this.block(body, here.filter(isInner), isFinal && isBranching && body.length > 1),
      )
      const [only, ...others] = line.parts[0].body
      const isShort =
        line.parts.length === 1 &&
        only &&
        !others.length &&
        bodies[0].length === 1 &&
        only.kind !== 'block' &&
        !/^(;|const|let)/.test(print(bodies[0][0]))
      if (isShort)
        return [...declarations, { group: [line.parts[0].head, { indent: [SPACE, bodies[0][0]] }] }]
      return [
        ...declarations,
        line.parts.map(({ head }, at) => [at ? ' ' : '', head, ' ', braced(bodies[at])]),
      ]
    })
  }

  private assignment(
    { variables, pattern, value, compound }: Extract<Line, { kind: 'assign' }>,
    undeclared: Variable[],
  ): Code[] {
    const read = variables.filter(({ isRead }) => isRead)
    const target = pattern ? pattern(variables.map((each) => (each.isRead ? each : ''))) : variables[0]
    const isFirst = read.every((each) => undeclared.includes(each))
    const isConstant = read.every((each) => this.assigned.indexOf(each) === this.assigned.lastIndexOf(each))
    if (!isFirst || (pattern && !isConstant))
      return [
        ...undeclared.map(declaration),
        compound ?? guarded([target, ' = ', (pattern ? value : bare(value)).code]),
      ]
    const types = annotation(variables[0].type)
    const isInferred =
      pattern ||
      (plainText(types) === plainText(annotation(value.type)) &&
        isTold(value) &&
        (isConstant || !may(value.type, 'none', 'member')))
    return [
      [
        isConstant ? 'const ' : 'let ',
        target,
        isInferred ? '' : isTypes([': ', types]),
        ' = ',
        (pattern ? value : bare(value)).code,
      ],
    ]
  }
}

/** Whether the compiler infers the whole of the value's type, which it does not for a tuple, or a list that grows. */
function isTold({ type, items }: Expr): boolean {
  if (!items) return !type.some(({ isGrowing }) => isGrowing)
  const item = itemOf(type)
  return is(type, 'list') && items.length > 0 && (is(item, 'str') || is(item, ...NUMBERS))
}

const declaration = (variable: Variable): Code => [
  'let ',
  variable,
  isTypes([': ', annotation(variable.type)]),
]

export function braced(lines: Code[]): Code {
  return lines.length ? ['{', { indent: lines.map((line) => [BREAK, line]) }, BREAK, '}'] : '{}'
}
