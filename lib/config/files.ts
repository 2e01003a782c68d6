// Finds, reads and parses config files, and hands them to a parse as layers. They are read anew in each parse.

import { builtIn, variable } from '../host'
import { ArgumentError } from '../index'
import { checkKeywords } from '../python/calling'
import { repr } from '../python/repr'
import { entriesOf, isTable, LOADER, type Layer, type Loader } from '../sources/config'
import { decodeText, readBytes } from '../sources/text-file'
import { FormatError, MAX_DEPTH, tooDeep } from './format-error'
import { parseIni } from './ini'
import { parseJsonFile } from './json'
import { parseToml } from './toml'

const MAX_BYTES = 16 * 1024 * 1024

export interface ConfigFilesOptions {
  /** The files to read, a later one over an earlier one. A missing one is skipped, and `~` is the home folder. */
  paths?: readonly string[]
  /** The `dest` of an option that names one more file, which is above the others and must exist. */
  dest?: string
  /** The part of each file that is the tool's, such as `'tool.ship'`. */
  section?: string
  /** More formats by their extensions, such as `{ '.yaml': parse }`. */
  formats?: Readonly<Record<string, (text: string) => unknown>>
  /** Pass over a key that no option has, instead of refusing it. */
  ignore_unknown?: boolean
}

/** A value for a parser's `config` option. */
export interface ConfigFiles {
  /** Only in the types. */
  readonly '~config': 'files'
}

/** Config from JSON, TOML and INI files: `new ArgumentParser({ config: config_files({ paths }) })`. */
export function config_files(options: ConfigFilesOptions = {}): ConfigFiles {
  const settings = checkOptions(options)
  const loader: Loader = {
    dest: settings.dest,
    load(named) {
      const required = [named ?? []].flat().map((file) => readLayer(nameOfFile(file), settings, true))
      const usual = settings.paths!.map((file) => readLayer(file, settings, false))
      return [...usual, ...required].flat().reverse()
    },
  }
  return { [LOADER]: loader } as unknown as ConfigFiles
}

function checkOptions(options: ConfigFilesOptions): ConfigFilesOptions {
  const refuse = (fault: string): TypeError => new TypeError(`config_files: ${fault}`)
  if (typeof options !== 'object' || Array.isArray(options))
    throw refuse("pass options, such as { paths: ['tool.toml'] }")
  checkKeywords('config_files', options, ['paths', 'dest', 'section', 'formats', 'ignore_unknown'])
  const { paths = [], dest = '', section = '', formats = {} } = options
  if (!Array.isArray(paths) || paths.some((path) => typeof path !== 'string'))
    throw refuse('paths must be an array of strings')
  if (typeof dest !== 'string' || typeof section !== 'string')
    throw refuse('dest and section must be strings')
  if (
    Object.entries(formats).some(([extension, parse]) => extension[0] !== '.' || typeof parse !== 'function')
  ) {
    throw refuse("formats must lead from extensions to functions, such as { '.yaml': parse }")
  }
  return { ...options, paths: [...paths], formats: { ...formats } }
}

function nameOfFile(value: unknown): string {
  if (typeof value === 'string') return value
  throw new TypeError(`config_files: the argument of dest must give a file's name, not ${repr(value)}`)
}

function expandHome(path: string): string {
  if (!/^~(?:[/\\]|$)/.test(path)) return path
  return (variable('HOME') || builtIn('node:os').homedir()) + path.slice(1)
}

function readLayer(path: string, options: ConfigFilesOptions, mustExist: boolean): Layer[] {
  const file = expandHome(path)
  const refuse = (problem: string): ArgumentError =>
    new ArgumentError(undefined, `config file ${repr(file)} ${problem}`, { code: 'config', file })
  let bytes: Uint8Array
  try {
    bytes = readBytes(file, MAX_BYTES, 'config')
  } catch (error) {
    const { cause, message } = error as Error
    if (!mustExist && ['ENOENT', 'ENOTDIR'].includes((cause as { code: string }).code)) return []
    throw refuse(`cannot be read: ${message.replace(`: ${repr(file)}`, '')}`)
  }
  if (bytes.length > MAX_BYTES) throw refuse('goes past the limit of 16 MiB')

  const parse = parserFor(file, options)
  let table: unknown
  try {
    table = parse(decodeText(bytes, refuse)) ?? {}
    if (parse !== parseIni) checkDepth(table)
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    throw refuse(error.message)
  }
  const { section } = options
  for (const name of section ? section.split('.') : []) {
    if (!isTable(table)) break
    const values = Array.from(entriesOf(table)).flatMap(([key, value]) => (key === name ? [value] : []))
    table = values.find(isTable) ?? values[0] ?? {}
  }
  if (!isTable(table)) throw refuse(`must hold a table of keys${section ? ` at ${repr(section)}` : ''}`)
  return [{ table, file, foldsCase: parse === parseIni, ignoresUnknown: options.ignore_unknown }]
}

function parserFor(file: string, { formats }: ConfigFilesOptions): (text: string) => unknown {
  const has = (extension: string): boolean => file.toLowerCase().endsWith(extension.toLowerCase())
  const own = Object.keys(formats!).find(has)
  if (own) return (text) => parseOwnFormat(formats![own], text)
  return has('.json') ? parseJsonFile : has('.toml') ? parseToml : parseIni
}

function parseOwnFormat(parse: (text: string) => unknown, text: string): unknown {
  let value: unknown
  try {
    value = parse(text)
  } catch (error) {
    // Later lines of such messages quote the file, secrets and all.
    throw new FormatError(`cannot be parsed: ${String((error as Error)?.message ?? error).split('\n', 1)[0]}`)
  }
  if (value instanceof Promise) throw new TypeError('config_files: a format must be parsed synchronously')
  return value
}

/** Level by level, and each object once in a level, since a format may let objects be shared. */
function checkDepth(value: unknown): void {
  const nests = (item: unknown): item is object => Array.isArray(item) || isTable(item)
  let level = new Set([value].filter(nests))
  for (let depth = 1; level.size; depth++) {
    if (depth > MAX_DEPTH) throw tooDeep()
    const next = new Set<object>()
    for (const holder of level) {
      for (const item of holder instanceof Map ? holder.values() : Object.values(holder))
        if (nests(item)) next.add(item)
    }
    level = next
  }
}
