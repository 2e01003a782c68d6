import fc from 'fast-check'
import { HelpFormatter, ParagraphHelpFormatter } from '../../lib'
import { tool } from '../support/parsing'
import { runs } from '../support/property'

const ESCAPES = ['\x1b[1;31m', '\x1b[0m', '\x1b]8;;https://example.org/a-b c\x1b\\', '\x1b]8;;\x07']

test.each([HelpFormatter, ParagraphHelpFormatter])(
  "the author's escapes have no width and are never cut: %p",
  (formatter_class) => {
    const words = fc.array(
      fc.tuple(
        fc.constantFrom('', ...ESCAPES),
        fc.constantFrom('a', 'well-known', '文字', 'x'.repeat(30)),
        fc.constantFrom('', ...ESCAPES),
      ),
      { minLength: 1 },
    )
    fc.assert(
      fc.property(words, fc.integer({ min: 20, max: 60 }), (parts, columns) => {
        process.env.COLUMNS = String(columns)
        const help = (pick: (part: string[]) => string) => {
          const text = parts.map(pick).join(' ')
          return tool([['--x', { help: text.replaceAll('%', '%%'), metavar: pick(parts[0]) }]], {
            description: text,
            formatter_class,
          }).format_help()
        }
        const styled = help((part) => part.join(''))
        expect(ESCAPES.reduce((text, escape) => text.replaceAll(escape, ''), styled)).toBe(
          help((part) => part[1]),
        )
        const count = (text: string) => text.split('\x1b').length - 1
        expect(count(styled)).toBe(2 * count(parts.flat().join('')) + 2 * count(parts[0].join('')))
      }),
      runs(300),
    )
  },
)
