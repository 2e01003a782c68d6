// The private names of CPython's that copied recipes lean on. The texts are those of CPython 3.14.8.
import { _ArgumentGroup, _get_action_name, _MutuallyExclusiveGroup, HelpFormatter, SUPPRESS } from '../../lib'
import type { HelpFormatterFactory } from '../../lib'
import { tool } from '../support/parsing'

const helpOf = (formatter_class: HelpFormatterFactory, description?: string) =>
  tool([['-a']], { formatter_class, description, add_help: false, usage: SUPPRESS }).format_help()

test('a subclass can use _whitespace_matcher', () => {
  class Multiline extends HelpFormatter {
    override _fill_text(text: string, width: number, indent: string) {
      const paragraphs = text.replace(this._whitespace_matcher, ' ').split('|n ')
      return paragraphs.map((each) => super._fill_text(each, width, indent)).join('\n')
    }
  }
  expect(helpOf(Multiline, 'one\n  two|n\n\tthree|n\nfour')).toMatch(/^one two\nthree\nfour\n/)
})

test('a subclass can replace both matchers', () => {
  class Spacious extends HelpFormatter {
    override _whitespace_matcher = /\n+/g
    override _long_break_matcher = /:\n/g
  }
  expect(helpOf(Spacious, 'one  two\n\nthree\tx')).toBe('one  two three  x\n\n\noptions\n\n  -a A\n')
})

test('a subclass can have its own _Section, in a mix too', () => {
  class Starred extends HelpFormatter {
    static override _Section = class extends HelpFormatter._Section {
      override format_help() {
        this.heading &&= `* ${this.heading}`
        return super.format_help()
      }
    }
  }
  expect(helpOf(Starred)).toBe('* options:\n  -a A\n')
  expect(helpOf([class extends HelpFormatter {}, Starred])).toBe('* options:\n  -a A\n')
})

test("a section's item is a function, and also a function with its arguments", () => {
  const formatter = new HelpFormatter({ prog: 'p' })
  formatter.add_text('a')
  const [item] = formatter._current_section.items
  const [render, args] = item as unknown as [(text: string) => string, [string]]
  expect([item(), render(...args)]).toEqual(['a\n\n', 'a\n\n'])
})

test('_get_action_name names an argument as errors do', () => {
  const parser = tool(
    [
      ['-o', '--out'],
      ['a', { metavar: 'A' }],
    ],
    { add_help: false },
  )
  expect([...parser._actions, undefined].map(_get_action_name)).toEqual(['-o/--out', 'A', undefined])
})

test('the groups have their classes', () => {
  const groups = [tool().add_argument_group(), tool().add_mutually_exclusive_group()]
  expect(groups.map((group) => group instanceof _ArgumentGroup)).toEqual([true, true])
  expect(groups.map((group) => group instanceof _MutuallyExclusiveGroup)).toEqual([false, true])
  expect(groups.map((group) => group.constructor.name)).toEqual(['_ArgumentGroup', '_MutuallyExclusiveGroup'])
})

test('a positional with an empty metavar leaves no gap in usage', () =>
  expect(tool([['a', { metavar: '' }], ['b']]).format_usage()).toBe('usage: tool [-h] b\n'))
