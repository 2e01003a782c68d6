// Prints the statements of a function. Python's variables belong to the whole function and need no declaration, so each
// is declared here, in the smallest block that holds its uses.

import { isSameAnnotation } from '../tree/annotations'
import { bare, cast } from '../tree/build'
import { variablesIn, variablesOf, writtenItems } from '../tree/inspect'
import { assignedBy, blocksOf, linesIn, valueOf } from '../tree/lines'
import type { Expr, CodeLine, Parameter, Routine } from '../tree/nodes'
import { is, itemOf, may, NUMBERS, without, type Type, type Variable } from '../tree/types'
import { needsType, printExpression, printTarget, type Naming, type Printed } from './expressions'
import { BREAK, comment, join, list, SPACE, type Code } from './layout'
import { annotated, onlyTyped, printType } from './types'

/** Such as `else if (b)`, with its body. */
interface Arm {
  head: Code
  /** What the head evaluates. */
  value?: Expr
  body: CodeLine[]
}

/** A statement that `needsBraces` cannot be the whole body of an `if`. */
interface PrintedLine {
  code: Code
  needsBraces?: boolean
}

export function braced(lines: Code[]): Code {
  return lines.length ? ['{', { indent: lines.map((line) => [BREAK, line]) }, BREAK, '}'] : '{}'
}

/** Such as `(text: string, limit = 5): number`. A parameter at the end that may be None is optional. */
export function printSignature(parameters: Parameter[], returns: Type | undefined, naming: Naming): Code {
  const isRequired = ({ type, fallback }: Parameter): boolean =>
    !fallback && (!may(type, 'none') || type.length === 1)
  const firstOptional = parameters.findLastIndex(isRequired) + 1
  const each = parameters.map(({ variable, type, fallback }, index): Code => {
    const name = printTarget(variable, naming)
    if (fallback)
      return [name, type.length > 1 ? annotated(type) : '', ' = ', printExpression(fallback, naming).code]
    if (index < firstOptional) return [name, annotated(type)]
    return [name, onlyTyped('?: ', printType(may(type, 'match') ? type : without(type, 'none')))]
  })
  return [list('(', each, ')'), returns ? annotated(returns) : '']
}

/** From the opening brace to the closing one. */
export function printBody(routine: Routine, naming: Naming): Code {
  return new BodyPrinter(routine, naming).body()
}

class BodyPrinter {
  /** Each variable, as often as it is assigned. */
  private readonly assigned: Variable[]
  private readonly isVoid: boolean

  constructor(
    private readonly routine: Routine,
    private readonly naming: Naming,
  ) {
    this.assigned = linesIn(routine.lines)
      .flatMap(assignedBy)
      .filter((each) => naming.isRead(each))
    this.isVoid = is(routine.returns, 'void')
  }

  body(): Code {
    const { parameters, lines } = this.routine
    const bound = [
      ...parameters.map(({ variable }) => variable),
      ...linesIn(lines).flatMap((line) => (line.kind === 'for' ? variablesOf(line.target) : [])),
    ]
    const undeclared = [...new Set(this.assigned)].filter((each) => !bound.includes(each))
    return braced(this.block(lines, undeclared, true).map(({ code }) => code))
  }

  private code(value: Expr): Code {
    return printExpression(value, this.naming).code
  }

  private block(lines: CodeLine[], undeclared: Variable[], isLast: boolean): PrintedLine[] {
    const firstUses = undeclared.map((variable) => lines.findIndex((line) => mentions([line], variable)))
    return lines.flatMap((line, index): PrintedLine | PrintedLine[] => {
      const here = undeclared.filter((_, at) => firstUses[at] === index)
      const isFinal = isLast && index === lines.length - 1
      switch (line.kind) {
        case 'evaluate':
          return guarded(printExpression(line.value, this.naming))
        case 'assign':
          return this.assignment(line, here)
        case 'unpack':
          return this.unpacking(line, here)
        case 'throw':
          return { code: ['throw ', this.code(line.value)] }
        case 'end':
          return { code: [this.isVoid ? (isFinal ? '' : 'return ') : 'throw ', this.code(line.value)] }
        case 'return':
          if (this.isVoid && !line.value) return isFinal ? [] : { code: 'return' }
          return { code: ['return ', line.value ? this.code(bare(line.value)) : 'undefined'] }
        case 'comment':
          return line.lines.map((each) => ({ code: comment(each), needsBraces: true }))
        case 'break':
        case 'continue':
          return { code: line.kind }
        default:
          return this.compound(line, here, lines.slice(index + 1), isFinal)
      }
    })
  }

  private armsOf(line: CodeLine): Arm[] {
    switch (line.kind) {
      case 'if': {
        const { value, yes, no } = line
        const first = { head: ['if (', this.code(value), ')'], value, body: yes }
        if (no.length !== 1 || no[0].kind !== 'if')
          return no.length ? [first, { head: 'else', body: no }] : [first]
        const [second, ...others] = this.armsOf(no[0])
        return [first, { ...second, head: ['else ', second.head] }, ...others]
      }
      case 'for': {
        const { target, value, body } = line
        const keyword = variablesOf(target).some((each) => this.assigned.includes(each)) ? 'let' : 'const'
        return [
          {
            head: [`for (${keyword} `, printTarget(target, this.naming), ' of ', this.code(value), ')'],
            value,
            body,
          },
        ]
      }
      case 'while':
        return [{ head: ['while (', this.code(line.value), ')'], value: line.value, body: line.body }]
      case 'finally': {
        const { body, final } = line
        const tried =
          body.length === 1 && body[0].kind === 'try' ? this.armsOf(body[0]) : [{ head: 'try', body }]
        return [...tried, { head: 'finally', body: final }]
      }
      case 'try':
        return [
          { head: 'try', body: line.body },
          { head: ['catch (', printTarget(line.error, this.naming), ')'], body: line.handler },
        ]
      default:
        return []
    }
  }

  private compound(
    line: CodeLine,
    undeclared: Variable[],
    following: CodeLine[],
    isFinal: boolean,
  ): PrintedLine[] {
    const arms = this.armsOf(line)
    // A variable that only one arm has, and nothing after it, is that arm's own.
    const isInner = (variable: Variable): boolean =>
      !mentions(following, variable) &&
      arms.every(({ value }) => !value || !variablesIn(value).includes(variable)) &&
      arms.filter(({ body }) => mentions(body, variable)).length === 1
    const declarations = undeclared.filter((each) => !isInner(each)).map((each) => this.declaration(each))
    const bodies = arms.map(({ body }) =>
      this.block(body, undeclared.filter(isInner), isFinal && line.kind === 'if' && body.length > 1),
    )
    const isShort =
      arms.length === 1 && arms[0].body.length === 1 && bodies[0].length === 1 && !bodies[0][0].needsBraces
    const code = isShort
      ? { group: [arms[0].head, { indent: [SPACE, bodies[0][0].code] }] }
      : join(
          arms.map(({ head }, at) => [head, ' ', braced(bodies[at].map((each) => each.code))]),
          ' ',
        )
    return [...declarations, { code, needsBraces: true }]
  }

  private declaration(variable: Variable): PrintedLine {
    return { code: ['let ', this.naming.ofVariable(variable), annotated(variable.type)], needsBraces: true }
  }

  private isAssignedOnce(variable: Variable): boolean {
    return this.assigned.indexOf(variable) === this.assigned.lastIndexOf(variable)
  }

  private assignment(line: Extract<CodeLine, { kind: 'assign' }>, undeclared: Variable[]): PrintedLine {
    const { variable } = line
    const isDeclared = undeclared.includes(variable) && isSameAnnotation(variable.type, line.value.type)
    // Without a cast, the compiler would take the variable to hold all that it ever may.
    const value = needsType(line.value) && !isDeclared ? cast(line.value, line.value.type) : line.value
    const name = this.naming.ofVariable(variable)
    if (line.isCompound && value.op === 'binary')
      return { code: [name, ` ${value.sign}= `, this.code(value.right)] }
    if (!undeclared.includes(variable)) return { code: [name, ' = ', this.code(bare(value))] }
    const isConstant = this.isAssignedOnce(variable)
    const isInferred =
      isSameAnnotation(variable.type, value.type) &&
      isTold(value) &&
      (isConstant || !may(value.type, 'none', 'member'))
    const types = isInferred ? '' : annotated(variable.type)
    return {
      code: [isConstant ? 'const ' : 'let ', name, types, ' = ', this.code(bare(value))],
      needsBraces: true,
    }
  }

  private unpacking(line: Extract<CodeLine, { kind: 'unpack' }>, undeclared: Variable[]): PrintedLine[] {
    const { variables, hasRest, value } = line
    const read = variables.filter((each) => this.naming.isRead(each))
    const names = variables.slice(0, variables.indexOf(read.at(-1)!) + 1).map((each, index): Code => {
      if (!read.includes(each)) return ''
      return [hasRest && index === variables.length - 1 ? '...' : '', this.naming.ofVariable(each)]
    })
    const code = ['[', join(names, ', '), '] = ', this.code(value)]
    if (read.every((each) => undeclared.includes(each) && this.isAssignedOnce(each)))
      return [{ code: ['const ', code], needsBraces: true }]
    return [...undeclared.map((each) => this.declaration(each)), { code: [';', code], needsBraces: true }]
  }
}

function mentions(lines: CodeLine[], variable: Variable): boolean {
  return lines.some((line) => {
    const value = valueOf(line)
    if (assignedBy(line).includes(variable) || (value && variablesIn(value).includes(variable))) return true
    return blocksOf(line).some((block) => mentions(block, variable))
  })
}

/** Without semicolons, a line that starts with a bracket would continue the one before it. */
function guarded({ code, start }: Printed): PrintedLine {
  if (!start) return { code }
  return { code: start === 'brace' ? [';(', code, ')'] : [';', code], needsBraces: true }
}

/** Whether the compiler infers the whole of the value's type, which it does not for a tuple, or a list that grows. */
function isTold(value: Expr): boolean {
  const { type } = value
  const items = writtenItems(value)
  if (!items) return !type.some(({ isGrowing }) => isGrowing) && !needsType(value)
  const item = itemOf(type)
  return is(type, 'list') && items.length > 0 && (is(item, 'str') || is(item, ...NUMBERS))
}
