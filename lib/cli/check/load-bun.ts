// Loads a port under Bun, which runs TypeScript itself but has none of Node's module hooks. A plugin does their work.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { ENTRY, MARK } from './hooks'

interface BunRuntime {
  plugin(plugin: { name: string; setup(builder: PluginBuilder): void }): void
  resolveSync(specifier: string, folder: string): string
}

interface PluginBuilder {
  onLoad(
    options: { filter: RegExp },
    load: (file: { path: string }) => { contents: string; loader: 'js' | 'ts' },
  ): void
}

export const bun = (globalThis as { Bun?: BunRuntime }).Bun

/** The specifier of an `import` or `export` statement that names argrex or a file of the project. */
const SPECIFIER = /^(\s*(?:import|export)\b[^'"`=(]*?)(['"])(argrex(?:\/[^'"]*)?|\.\.?\/[^'"]*)\2/gm

let isInstalled = false

export async function importFileInBun(file: string, query: URLSearchParams): Promise<unknown> {
  if (!isInstalled) {
    isInstalled = true
    const filter = new RegExp(`\\?${MARK}=`)
    bun!.plugin({ name: MARK, setup: (builder) => builder.onLoad({ filter }, ({ path }) => redirect(path)) })
  }
  return import(withQuery(resolve(file), query))
}

/** Bun imports no data URL that has a query, so the code goes through a file. */
export async function importCodeInBun(code: string, query: URLSearchParams): Promise<unknown> {
  const folder = mkdtempSync(join(tmpdir(), 'argrex-'))
  try {
    writeFileSync(join(folder, 'port.mjs'), code)
    return await importFileInBun(join(folder, 'port.mjs'), query)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** Bun would take the end of `python3.11` for the file's extension, and then ask no plugin. */
function withQuery(file: string, query: URLSearchParams): string {
  return `${file}?${String(query).replaceAll('.', '%2E')}`
}

function redirect(path: string): { contents: string; loader: 'js' | 'ts' } {
  const cut = path.lastIndexOf('?')
  const [file, query] = [path.slice(0, cut), new URLSearchParams(path.slice(cut + 1))]
  const target = (specifier: string): string => {
    // The port gets the argrex that is running. Asked for the project's, Bun would download one where there is none.
    if (!specifier.startsWith('.'))
      return bun!.resolveSync(specifier === 'argrex' ? (query.get(ENTRY) ?? specifier) : specifier, __dirname)
    const found = bun!.resolveSync(specifier, dirname(file))
    return /\.m?[jt]s$/.test(found) ? withQuery(found, query) : found
  }
  const contents = readFileSync(file, 'utf8').replace(
    SPECIFIER,
    (whole, start: string, _, specifier: string) =>
      /^\s*\w+ type\b/.test(start) ? whole : start + JSON.stringify(target(specifier)),
  )
  return { contents, loader: file.endsWith('ts') ? 'ts' : 'js' }
}
