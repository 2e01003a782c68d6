import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import * as argrex from '../../lib'
import * as completion from '../../lib/completion'
import * as config from '../../lib/config'
import * as docs from '../../lib/docs'
import { PARSER_KEYWORDS } from '../../lib/define/options'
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

test('the reference names every export, parser option and error code', () => {
  const codes = readFileSync(join(ROOT, 'lib/errors.ts'), 'utf8').match(/(?<=^ {2}\| ')\w+/gm)!
  const names = [
    ...Object.keys({ ...argrex, ...config, ...docs, ...completion }),
    ...PARSER_KEYWORDS,
    ...codes,
  ]
  const { text } = pageAt('docs/reference.md')
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(text))).toEqual([])
})
