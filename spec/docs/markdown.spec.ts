import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { ArgumentParser, RawTextHelpFormatter } from '../../lib'
import { format_markdown } from '../../lib/docs'
import { tool } from '../support/parsing'
import { runs } from '../support/property'
import { sample, tricky, TRICKY } from '../support/samples'

const markdown = new MarkdownIt({ html: true })
const tokensOf = (page: string) => markdown.parse(page, {}).flatMap((token) => token.children ?? token)
const shapeOf = (page: string) => tokensOf(page).map(({ type, tag }) => `${type} ${tag}`)
const headingsOf = (page: string) =>
  Array.from(markdown.render(page).matchAll(/<h(\d)>(.*)<\/h/g), ([, level, text]) => `${level} ${text}`)

test('each subcommand has a section, and nothing hidden is shown', () => {
  const page = format_markdown(sample())
  expect(headingsOf(page).filter((heading) => !heading.startsWith('3'))).toEqual([
    '1 tool',
    '2 Commands',
    '2 Options',
    '2 Output',
    '2 tool remote',
    '2 tool remote add',
    '2 tool run',
  ])
  expect(page).not.toContain('secret')
})

test.each([
  '<code>--tag T T [T]</code><br>\nlabels<br>\nChoices: <code>red</code>, <code>green</code>.',
  '<code>--depth DEPTH{2,10}</code><br>\n<strong>Required.</strong>',
  '<code>-o, --output OUTPUT</code><br>\n<strong>Deprecated.</strong></li>',
  '<code>-m, --mode {fast,safe}</code><br>\nhow (default: safe)</li>',
  '<a href="#tool-remote"><code>remote</code></a></strong><br>\nmanage remotes<br>\nAlias: <code>r</code>.',
  '<code>-v, --verbose</code><br>\nsay more<br>\n<strong>Global option.</strong>',
  'tool run [-h] [--flags {-O1,-O2}] [global options] script ...',
])('the page has %j', (html) => expect(markdown.render(format_markdown(sample()))).toContain(html))

test('links go to the right one of two headings that read alike', () => {
  const parser = new ArgumentParser({ prog: 'a' }).command('b-c').command('b', (b) => b.command('c'))
  expect(format_markdown(parser).match(/#a-[^)]*/g)).toEqual(['#a-b-c', '#a-b', '#a-b-c-1'])
})

test('options', () => {
  const page = format_markdown(sample(), { heading_level: 3, defaults: true })
  expect(headingsOf(page).slice(0, 2)).toEqual(['3 tool', '4 Commands'])
  expect(page.match(/Default: .*/g)).toEqual(['Default: `out.txt`.'])
  expect(() => format_markdown(sample(), { heading_level: 5 })).toThrow('heading_level must be')
  expect(() => format_markdown(sample(), { level: 2 } as object)).toThrow("unknown option 'level'")
})

test('text that is laid out keeps its spaces, in help too', () => {
  const parser = tool([['-x', { help: 'modes:\n  a  first\n\nor none' }]], {
    formatter_class: RawTextHelpFormatter,
  })
  expect(markdown.render(format_markdown(parser))).toContain(
    '<code>-x X</code><pre><code class="language-text">modes:\n  a  first\n</code></pre>\nor none</li>',
  )
})

function expectOnlyText(text: string) {
  const page = format_markdown(tricky(text))
  expect(shapeOf(page)).toEqual(shapeOf(format_markdown(tricky('plain'))))
  // The first heading, the description, the group's description, help, the command's name and the epilog.
  expect(tokensOf(page).filter(({ content }) => content === text).length).toBeGreaterThanOrEqual(6)
}

test.each(TRICKY)('%j stays text', expectOnlyText)

test('any text stays text', () => {
  const word = fc.string({
    unit: fc.constantFrom(...'a1_*`~\\[]()<>&#;:!|-+=.$'),
    minLength: 1,
    maxLength: 6,
  })
  const texts = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' '))
  fc.assert(fc.property(texts, expectOnlyText), runs(500))
})

test('line breaks start no block of their own', () => {
  const lines = ['a', ...TRICKY, '---', '```', '| x |', '| - |', '<div>', '[r]: u']
  const page = format_markdown(tricky(lines.join('\n'), lines.join('\n'), true))
  const blocks = (text: string) => shapeOf(text).filter((shape) => !/^(text|hardbreak) /.test(shape))
  expect(blocks(page)).toEqual(blocks(format_markdown(tricky('plain'))))
})
