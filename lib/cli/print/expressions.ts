// Prints an expression of the tree, with no more parentheses than JavaScript and its readers need.

import { isSameAnnotation } from '../tree/annotations'
import { cast, index, member } from '../tree/build'
import { argumentsOfHelper, integerIn, isFromNamespace, measuredBy } from '../tree/inspect'
import type { Declared, Expr, Sign, BoundNames } from '../tree/nodes'
import { INT, is, may, Variable } from '../tree/types'
import { join, list, packedList, SPACE, type Code } from './layout'
import { isPlainKey, keyOf, quote } from './literals'
import { Name } from './names'
import { layOutTemplate } from './templates'
import { annotated, onlyTyped, printType } from './types'

/** The names in the code that is being printed. */
export interface Naming {
  ofDeclared(declared: Declared): Code
  ofVariable(variable: Variable): Code
  /** Whether any code reads it. */
  isRead(variable: Variable): boolean
  /** Whether the code compares the length of what the variable holds again, after it may have changed. */
  isMeasuredAgain(variable: Variable): boolean
}

/** How tightly an expression holds together. */
const RANK = {
  choice: 1,
  or: 2,
  and: 3,
  bits: 4,
  equality: 5,
  order: 6,
  sum: 7,
  product: 8,
  unary: 9,
  tight: 10,
}

const SIGNS: [number, Sign[]][] = [
  [RANK.or, ['??', '||']],
  [RANK.and, ['&&']],
  [RANK.bits, ['|', '^', '&']],
  [RANK.equality, ['==', '!=', '===', '!==']],
  [RANK.order, ['<', '<=', '>', '>=', 'in', 'instanceof']],
  [RANK.sum, ['+', '-']],
  [RANK.product, ['*', '/', '%', '**']],
]

export interface Printed {
  code: Code
  rank: number
  /** What it starts with, where a statement or the body of an arrow cannot simply start so. */
  start?: 'brace' | 'continuation'
}

const word = (code: Code): Printed => ({ code, rank: RANK.tight })
const bracketed = (code: Code): Printed => ({ code, rank: RANK.tight, start: 'continuation' })
const atLeast = (part: Printed, rank: number): Printed =>
  part.rank < rank ? bracketed(['(', part.code, ')']) : part

/** The first part, and more after it. */
const followed = ({ code, start }: Printed, rest: Code, rank = RANK.tight): Printed => ({
  code: [code, rest],
  rank,
  start,
})

/** A variable where it is bound. Its name tells the compiler if that is in vain. */
export function printTarget(target: BoundNames, naming: Naming): Code {
  if (!(target instanceof Variable))
    return [
      '[',
      join(
        target.map((each) => printTarget(each, naming)),
        ', ',
      ),
      ']',
    ]
  return naming.isRead(target) || target.wanted.startsWith('_')
    ? naming.ofVariable(target)
    : `_${target.wanted}`
}

export function printExpression(node: Expr, naming: Naming): Printed {
  const inner = (each: Expr): Printed => printExpression(each, naming)
  const codeOf = (each: Expr): Code => inner(each).code
  const tight = (each: Expr): Printed =>
    each.op === 'literal' && typeof each.value === 'number'
      ? bracketed(['(', codeOf(each), ')'])
      : atLeast(inner(each), RANK.tight)
  /** Its callbacks get their types from it. */
  const typed = (each: Expr): Printed =>
    needsType(each) ? printCast(inner(each), printType(each.type)) : tight(each)
  const argumentList = (args: Expr[]): Code =>
    args.length === 1 && isHugged(args[0]) ? ['(', codeOf(args[0]), ')'] : list('(', args.map(codeOf), ')')

  switch (node.op) {
    case 'literal':
      return printLiteral(node)
    case 'regex':
      return bracketed(node.source)
    case 'template': {
      const { code, isSum } = layOutTemplate(
        node.pieces.map((each) => (typeof each === 'string' ? each : inner(each))),
      )
      return { ...bracketed(code), rank: isSum ? RANK.sum : RANK.tight }
    }
    case 'variable': {
      const { variable, narrowed } = node
      const name = word(naming.ofVariable(variable))
      const isForgotten = narrowed && variable.assignments > 1 && !isSameAnnotation(variable.type, narrowed)
      return isForgotten ? printCast(name, printType(narrowed)) : name
    }
    case 'global':
      return word(node.name)
    case 'helper':
      return word(Name.helper(node.name))
    case 'import':
      return word(Name.imported(node.name))
    case 'declared':
      return word(naming.ofDeclared(node.declared))
    case 'parser':
      return word(new Name('parser', 'parser'))
    case 'member':
      if (!isPlainKey(node.name)) return followed(tight(node.owner), `[${quote(node.name)}]`)
      return followed(tight(node.owner), `${node.isOptional ? '?.' : '.'}${node.name}`)
    case 'index':
      return followed(tight(node.owner), ['[', codeOf(node.index), ']'])
    case 'field': {
      const { owner, name } = node
      return inner(name.op === 'literal' ? member(owner, String(name.value)) : index(owner, name))
    }
    case 'call': {
      const { callee, args } = node
      // A field needs no type for a method whose result has no use for one. What a helper gives may have a wrong one.
      const isMethod =
        callee.op === 'member' &&
        isPlainKey(callee.name) &&
        (!is(node.type, 'void', 'bool') || !!argumentsOfHelper(callee.owner, 'setdefault'))
      return followed(
        isMethod ? followed(typed(callee.owner), `.${callee.name}`) : tight(callee),
        argumentList(args),
      )
    }
    case 'new': {
      const { callee, typeArguments, args } = node
      const types = typeArguments.length ? onlyTyped('<', join(typeArguments.map(printType), ', '), '>') : ''
      return word(['new ', codeOf(callee), types, argumentList(args)])
    }
    case 'unary': {
      const { code } = atLeast(inner(node.operand), node.sign === '-' ? RANK.tight : RANK.unary)
      const start = node.sign === '-' ? 'continuation' : undefined
      return { code: [node.sign.length > 1 ? `${node.sign} ` : node.sign, code], rank: RANK.unary, start }
    }
    case 'binary': {
      // The compiler would remember the length that it has once been found to have.
      const measured = measuredBy(node)
      const isStale = measured && naming.isMeasuredAgain(measured)
      return printBinary(isStale ? { ...node, left: cast(node.left, INT) } : node, inner)
    }
    case 'choice': {
      const { code, start } = atLeast(inner(node.test), RANK.or)
      const branches = [SPACE, '? ', atLeast(inner(node.yes), RANK.or).code, SPACE, ': ', codeOf(node.no)]
      return { code: { group: [code, { indent: branches }] }, rank: RANK.choice, start }
    }
    case 'store':
      return followed(inner(node.target), [' = ', codeOf(node.value)], RANK.choice)
    case 'array':
      return bracketed(
        node.isPacked ? packedList(node.items.map(codeOf)) : list('[', node.items.map(codeOf), ']'),
      )
    case 'tuple':
      return printCast(bracketed(list('[', node.items.map(codeOf), ']')), printType(node.as))
    case 'spread':
      return word(['...', atLeast(inner(node.value), RANK.or).code])
    case 'object': {
      const entries = node.entries.map(({ key, value }): Code => {
        if (key === undefined) return ['...', tight(value).code]
        return [typeof key === 'string' ? keyOf(key) : ['[', codeOf(key), ']'], ': ', codeOf(value)]
      })
      return { code: list('{', entries, '}'), rank: RANK.tight, start: 'brace' }
    }
    case 'arrow': {
      const parameters = join(
        node.parameters.map((each) => printTarget(each, naming)),
        ', ',
      )
      return printArrow(parameters, inner(node.body), node.returns ? annotated(node.returns) : '')
    }
    case 'cast':
      return printCast(inner(node.value), printType(node.as))
    case 'nonNull':
      return followed(tight(node.value), onlyTyped('!'))
    case 'step': {
      const callback = printArrow(printTarget(node.callback.parameter, naming), inner(node.callback.body))
      return followed(typed(node.source), [`.${node.method}(`, callback.code, ')'])
    }
    case 'view':
      return inner(node.array)
    case 'keyed':
      return inner(node.table)
    case 'range':
      return word([
        Name.helper('range'),
        argumentList(node.bounds.slice(0, integerIn(node.bounds[2]) === 1 ? 2 : 3)),
      ])
    case 'missing':
      throw new Error(`${node.what} was kept, and cannot be written`)
  }
}

export const needsType = (node: Expr): boolean => isFromNamespace(node) && !may(node.type, 'any')

/** A callback or an array that is the only argument keeps the parentheses to itself. */
function isHugged(node: Expr): boolean {
  return node.op === 'view'
    ? isHugged(node.array)
    : node.op === 'arrow' || (node.op === 'array' && !node.isPacked)
}

function printLiteral({ value, spelling }: Extract<Expr, { op: 'literal' }>): Printed {
  if (typeof value === 'string') return word(quote(value))
  if (typeof value !== 'number' && typeof value !== 'bigint') return word(String(value))
  const isNegative = value < 0 || Object.is(value, -0)
  const digits = spelling ?? String(isNegative ? -value : value)
  const code = typeof value === 'bigint' ? `${digits}n` : digits
  return isNegative ? { code: `-${code}`, rank: RANK.unary, start: 'continuation' } : word(code)
}

function printCast(value: Printed, type: Code): Printed {
  const { code, start } = atLeast(value, RANK.tight)
  return {
    code: [onlyTyped('('), code, onlyTyped(' as ', type, ')')],
    rank: RANK.tight,
    start: start ?? 'continuation',
  }
}

export function printArrow(parameters: Code, body: Printed, returns: Code = ''): Printed {
  const result = body.start === 'brace' ? ['(', body.code, ')'] : body.code
  const code = { group: ['(', parameters, ')', returns, ' =>', { indent: [SPACE, result] }] }
  return { code, rank: RANK.choice, start: 'continuation' }
}

function printBinary(node: Extract<Expr, { op: 'binary' }>, inner: (each: Expr) => Printed): Printed {
  const { sign } = node
  const [rank] = SIGNS.find(([, signs]) => signs.includes(sign))!
  if (rank > RANK.and) {
    const left = atLeast(inner(node.left), sign === '**' ? RANK.tight : rank)
    const right = atLeast(inner(node.right), sign === '**' ? RANK.tight : rank + 1)
    return followed(left, [` ${sign} `, right.code], rank)
  }
  // `??` may not be mixed with `||` or `&&`, and `&&` within `||` reads better in parentheses.
  const [left, right] = [node.left, node.right].map((side) =>
    atLeast(inner(side), side.op === 'binary' && side.sign === sign ? rank : RANK.bits),
  )
  return { code: { group: { indent: [left.code, ` ${sign}`, SPACE, right.code] } }, rank, start: left.start }
}
