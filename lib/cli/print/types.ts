// Prints types. They are marked, so that a port in JavaScript can leave them out.

import { annotationOf, type Alternative, type Annotation } from '../tree/annotations'
import type { Type } from '../tree/types'
import { join, type Code } from './layout'
import { keyOf, quote } from './literals'
import { Name } from './names'

export const onlyTyped = (...types: Code[]): Code => ({ types })

export const printType = (type: Type): Code => printAnnotation(annotationOf(type))

/** Such as `: string`. */
export const annotated = (type: Type): Code => onlyTyped(': ', printType(type))

function printAnnotation(annotation: Annotation): Code {
  return annotation.length ? join(annotation.map(printAlternative), ' | ') : 'never'
}

function printAlternative(each: Alternative): Code {
  switch (each.kind) {
    case 'word':
      return each.name
    case 'text':
      return quote(each.name)
    case 'import':
      return Name.imported(each.name)
    case 'helper':
      return new Name('helper', `type ${each.name}`)
    case 'object':
      return [
        '{ ',
        join(
          each.fields.map(([name, type]) => [keyOf(name), ': ', printAnnotation(type)]),
          '; ',
        ),
        ' }',
      ]
    case 'array':
      return each.item.length > 1
        ? ['(', printAnnotation(each.item), ')[]']
        : [printAnnotation(each.item), '[]']
    case 'tuple':
      return ['[', join(each.items.map(printAnnotation), ', '), ']']
    case 'generic':
      return [each.name, '<', join(each.of.map(printAnnotation), ', '), '>']
  }
}
