// Reads a JSON array of Markdown pages, and prints each as GitHub's parser and as MDX render it.
import { readFileSync } from 'node:fs'
import { evaluate } from '@mdx-js/mdx'
import { micromark } from 'micromark'
import { gfm, gfmHtml } from 'micromark-extension-gfm'
import remarkGfm from 'remark-gfm'

const textOf = (node) => [node].flat(Infinity).join('')
const jsx = (type, props) => (typeof type === 'function' ? type(props) : textOf(props.children))

const pages = []
for (const page of JSON.parse(readFileSync(0, 'utf8'))) {
  const html = micromark(page, { extensions: [gfm()], htmlExtensions: [gfmHtml()] })
  const compiled = await evaluate(page, { Fragment: 'fragment', jsx, jsxs: jsx, remarkPlugins: [remarkGfm] })
  pages.push({ html, mdx: compiled.default({}) })
}
console.log(JSON.stringify(pages))
