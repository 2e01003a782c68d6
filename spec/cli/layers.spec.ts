// eslint holds the order of the folders in lib/cli. This holds the files within them to an order too.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import ts from 'typescript'
import { ROOT } from '../support/files'

const folder = join(ROOT, 'lib/cli')
const files = (readdirSync(folder, { recursive: true }) as string[])
  .filter((name) => name.endsWith('.ts'))
  .map((name) => join(folder, name))

/** The files of lib/cli that this one loads at run time. */
function importsOf(file: string) {
  const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest)
  return statements.flatMap((node) => {
    const loads =
      (ts.isImportDeclaration(node) && !node.importClause?.isTypeOnly) ||
      (ts.isExportDeclaration(node) && !node.isTypeOnly)
    if (!loads || !node.moduleSpecifier) return []
    const path = join(dirname(file), (node.moduleSpecifier as ts.StringLiteral).text)
    return [`${path}.ts`, join(path, 'index.ts')].filter((each) => files.includes(each))
  })
}

function cycleIn(graph: Map<string, string[]>) {
  const cleared = new Set<string>()
  const visit = (file: string, above: string[]): string[] | undefined => {
    if (above.includes(file)) return [...above.slice(above.indexOf(file)), file]
    for (const next of cleared.has(file) ? [] : graph.get(file)!) {
      const cycle = visit(next, [...above, file])
      if (cycle) return cycle
    }
    cleared.add(file)
  }
  return [...graph.keys()]
    .map((file) => visit(file, []))
    .find(Boolean)
    ?.map((file) => relative(folder, file))
}

test('no file of the porter imports itself, however indirectly', () => {
  const graph = new Map(files.map((file) => [file, importsOf(file)]))
  expect(cycleIn(graph)).toBeUndefined()
  // The search does find one, once the lowest layer imports the top.
  graph.get(join(folder, 'python/syntax.ts'))!.push(join(folder, 'index.ts'))
  expect(cycleIn(graph)).toContain('index.ts')
})
