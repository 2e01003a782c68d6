// Prints translated code, and each declaration that it refers to. This is the only way from the tree to a port's text.

import { measuredBy, partsIn, variablesIn } from '../tree/inspect'
import { readsIn, valuesIn } from '../tree/lines'
import type { Citation, Declarable, Declared, Expr, Keyword, CodeLine, Routine } from '../tree/nodes'
import { may, Variable, type Type } from '../tree/types'
import { RESERVED } from '../tree/words'
import { printArrow, printExpression, type Naming } from './expressions'
import { BREAK, list, type Code } from './layout'
import { quote } from './literals'
import { identifier, isHelper, Local, Name, type Declaration } from './names'
import { braced, printBody, printSignature } from './statements'
import { actionClass, docComment, stubFactory, stubFunction, throwing, todoComment } from './stubs'
import { annotated, onlyTyped, printType } from './types'

export class Printer {
  private readonly names = new Map<Declared, Name>()

  /** An expression that stands outside any function. */
  expression(value: Expr): Code {
    const naming = this.naming(new Set(variablesIn(value)))
    if (value.op !== 'arrow') return printExpression(value, naming).code
    // Nothing around it tells the types of its parameters.
    const parameters = value.parameters.flatMap((each) =>
      each instanceof Variable ? [[naming.ofVariable(each), annotated(each.type)]] : [],
    )
    return printArrow(parameters, printExpression(value.body, naming)).code
  }

  /** A member of a class, which takes the place of its base's. */
  method(name: string, routine: Routine): Code {
    return [onlyTyped('override '), name, this.routine(routine)]
  }

  name(declared: Declared): Name {
    let name = this.names.get(declared)
    if (!name) {
      name = new Name('declared', identifier(declared.wanted))
      this.names.set(declared, name)
      name.declaration = this.declaration(name, declared.definition!)
    }
    return name
  }

  private naming(reads: Set<Variable>, lines: CodeLine[] = []): Naming {
    const parts = valuesIn(lines).flatMap((value) => partsIn(value))
    const changes = parts.some(({ effects }) => effects.some(({ kind }) => kind === 'change'))
    const measured = changes ? parts.map(measuredBy) : []
    const locals = new Map<Variable, Local>()
    return {
      ofDeclared: (declared) => this.name(declared),
      ofVariable(variable) {
        if (!locals.has(variable)) locals.set(variable, new Local(variable.wanted))
        return locals.get(variable)!
      },
      isRead: (variable) => reads.has(variable),
      isMeasuredAgain: (variable) => measured.indexOf(variable) !== measured.lastIndexOf(variable),
    }
  }

  /** From its parameters to its closing brace. */
  private routine(routine: Routine): Code {
    const naming = this.naming(readsIn(routine.lines), routine.lines)
    return [printSignature(routine.parameters, routine.returns, naming), ' ', printBody(routine, naming)]
  }

  private declaration(name: Name, definition: Declarable): Declaration {
    switch (definition.kind) {
      case 'constant': {
        const { value } = definition
        const types = value.type[0].item ? annotated(value.type) : ''
        return { isHoisted: true, code: ['const ', name, types, ' = ', this.expression(value)] }
      }
      case 'exception':
        return {
          isHoisted: true,
          code: ['class ', name, ' extends ', this.expression(definition.parent), ' {}'],
        }
      case 'function':
        return cited(definition.citation, false, ['function ', name, this.routine(definition.routine)])
      case 'factory':
        return cited(definition.citation, false, ['function ', name, this.factory(definition)])
      case 'action': {
        const { base, keywords, stores, call, citation } = definition
        return cited(
          citation,
          true,
          actionClass(name, base, typed(keywords), this.routine(call), stores && printType(stores)),
        )
      }
      case 'stub': {
        const { of, returns, isType } = definition
        return {
          ...stubFunction(name, of, orUnknown(returns)),
          origin: isType ? { ...of, role: 'type' } : of,
        }
      }
      case 'stubFactory': {
        const parameters = typed(definition.parameters).map(([each, type]): [string, Code] => [
          identifier(each),
          type,
        ])
        return stubFactory(name, definition.of, parameters, orUnknown(definition.returns))
      }
      case 'stubAction': {
        const { of, base, keywords, values } = definition
        const parameters = [
          ['_parser', onlyTyped(': ', Name.imported('ArgumentParser'))],
          ['_namespace', onlyTyped(': ', Name.imported('type Namespace'))],
          ['_values', onlyTyped(': ', orUnknown(values.length && !may(values, 'any') ? values : undefined))],
        ]
        const call = [list('(', parameters, ')'), onlyTyped(': void'), ' ', throwing(name)]
        return {
          isHoisted: true,
          origin: of,
          code: [todoComment(of), actionClass(name, base, typed(keywords), call)],
        }
      }
    }
  }

  private factory({ parameters, made, label }: Extract<Declarable, { kind: 'factory' }>): Code {
    const naming = this.naming(
      new Set([...readsIn(made.lines), ...parameters.map(({ variable }) => variable)]),
      made.lines,
    )
    const [signature, body] = [printSignature(made.parameters, made.returns, naming), printBody(made, naming)]
    let result: Code = [signature, ' => ', body]
    if (typeof label === 'string' && isFreeIn(made, label))
      result = [`function ${label}`, signature, ' ', body]
    else if (label !== undefined) {
      const given = typeof label === 'string' ? quote(label) : naming.ofVariable(label)
      result = [Name.helper('named'), '(', given, ', ', result, ')']
    }
    return [printSignature(parameters, undefined, naming), ' ', braced([['return ', result]])]
  }
}

const typed = (keywords: Keyword[]): [string, Code][] =>
  keywords.map(({ name, type }) => [name, printType(type)])
const orUnknown = (type: Type | undefined): Code => (type ? printType(type) : 'unknown')

/** Code that the porter has put together has no place, and the report does not list it. */
function cited({ role, place, summary }: Citation, isHoisted: boolean, code: Code): Declaration {
  if (!place) return { isHoisted, code }
  return { isHoisted, origin: { role, place }, code: [docComment(summary, place), BREAK, code] }
}

/** Whether a function may have this name, and hide nothing from its own code. */
function isFreeIn({ lines }: Routine, name: string): boolean {
  const isNamedSo = (part: Expr): boolean =>
    (part.op === 'variable' && part.variable.wanted === name) ||
    (part.op === 'declared' && identifier(part.declared.wanted) === name) ||
    (part.op === 'import' && part.name === name) ||
    (part.op === 'parser' && name === 'parser')
  const isAllowed = identifier(name) === name && !RESERVED.has(name) && !isHelper(name)
  return (
    isAllowed &&
    !valuesIn(lines)
      .flatMap((value) => partsIn(value))
      .some(isNamedSo)
  )
}
