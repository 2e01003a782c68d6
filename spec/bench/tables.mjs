// The benchmark's output: Markdown tables, each named by its heading in docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './project.mjs'

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
export const count = (value) => Math.round(value).toLocaleString('en-US')
export const figure = (value) => (value < 10 ? value.toFixed(1) : count(value))
export const times = (ratio) => `${ratio < 2 ? ratio.toFixed(2) : figure(ratio)}×`

export function formatTable([head, ...rows]) {
  const rule = head.map((_, column) => (column ? '--:' : '---'))
  return [head, rule, ...rows].map((row) => `| ${row.join(' | ')} |\n`).join('')
}

/** Puts a table in place of the first one below its heading. */
export function updateManual(heading, rows) {
  const path = join(ROOT, 'docs/performance.md')
  const page = readFileSync(path, 'utf8')
  const place = new RegExp(`(^## ${heading}\\n(?:(?!## |\\|).*\\n)*)(?:\\|.*\\n)+`, 'm')
  if (!place.test(page)) throw new Error(`docs/performance.md has no table under '${heading}'`)
  writeFileSync(
    path,
    page.replace(place, (_, above) => above + formatTable(rows)),
  )
}
