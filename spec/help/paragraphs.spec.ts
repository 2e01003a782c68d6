import { ArgumentDefaultsHelpFormatter, ParagraphHelpFormatter } from '../../lib'
import { tool } from '../support/parsing'

const lines = (text: string) => new ParagraphHelpFormatter({ prog: '' })._split_lines(text, 20)

test.each([
  ['one two\nthree four five six\n\n\nnext', ['one two three four', 'five six', '', 'next']],
  [
    'use --no-temp-files or https://example.org/a-long-path',
    ['use --no-temp-files', 'or', 'https://example.org/a-long-path'],
  ],
  [
    'modes:\n- fast and loose and wild\n- safe\n  and sound\nend',
    ['modes:', '- fast and loose and', '  wild', '- safe and sound', 'end'],
  ],
  ['10. one two three four five\n    * inner', ['10. one two three', '    four five', '    * inner']],
  [
    'example:\n\n    tool  --with a very long line\n      more',
    ['example:', '', '    tool  --with a very long line', '      more'],
  ],
  ['\n    written in\n    a template\n\n      kept  so\n  ', ['written in a', 'template', '', '  kept  so']],
  ['goes on\n      in the source', ['goes on in the', 'source']],
])('%j', (text, expected) => expect(lines(text)).toEqual(expected))

test('it mixes with another formatter', () => {
  const formatter_class = [ArgumentDefaultsHelpFormatter, ParagraphHelpFormatter]
  const help = tool([['-x', { help: 'one\n\ntwo', default: 1 }]], {
    formatter_class,
    description: 'a\n\nb',
  }).format_help()
  expect(help).toMatch(/\na\n\nb\n.*-x X +one\n *\n +two \(default: 1\)\n$/s)
})
