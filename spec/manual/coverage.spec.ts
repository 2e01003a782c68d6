import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { NOTE_KEYWORDS } from '../../lib/actions/notes'
import { PARSER_KEYWORDS } from '../../lib/define/options'
import { ENTRIES } from '../support/entries'
import { ROOT } from '../support/files'
import { PAGES } from './pages'

const pageAt = (path: string) => PAGES.find((page) => page.path === path)!

/** As GitHub makes them. */
const anchorsOf = (path: string) =>
  pageAt(path)
    .tokens.filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map(({ content }) =>
      content
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )

test.each(PAGES)('the links in $path lead somewhere', ({ path, tokens }) => {
  const links = tokens
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? [])
  const broken = links.filter((link) => {
    const [file, anchor] = String(link).split('#')
    if (file.startsWith('https:')) return false
    const target = file ? join(dirname(path), file) : path
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor))
  })
  expect(broken).toEqual([])
})

test('the README links to every page', () =>
  expect(PAGES.slice(1).filter(({ path }) => !PAGES[0].text.includes(`(${path})`))).toEqual([]))

const missingFrom = (path: string, names: string[]) =>
  names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(pageAt(path).text))

test.each(ENTRIES.filter(({ isFlavour }) => !isFlavour))(
  'the manual names every export of $name',
  ({ name, source }) => {
    const page = name === 'argrex/stdlib' ? 'docs/stdlib.md' : 'docs/reference.md'
    const names = Object.keys(require(join(ROOT, source))).filter((each) => each !== 'default')
    expect(names).not.toEqual([])
    expect(missingFrom(page, names)).toEqual([])
  },
)

test('the reference names every parser option, added keyword and error code', () => {
  const codes = readFileSync(join(ROOT, 'lib/errors.ts'), 'utf8').match(/(?<=^ {2}\| ')\w+/gm)!
  expect(missingFrom('docs/reference.md', [...PARSER_KEYWORDS, ...NOTE_KEYWORDS, ...codes])).toEqual([])
})
