// Finds, reads and parses config files, and hands them to a parse as tables. They are read anew in each parse.

import { checkKeywords, decodeText, homeFolder, isTable, LOADER, readBytes, repr, say } from '../internal'
import type { ConfigTable, Loader } from '../sources/config'
import { readTable, readVariables } from './configargparse'
import { expandPattern } from './configargparse/patterns'
import { checkDest } from './dest'
import { fileError, FormatError, MAX_DEPTH, tooDeep } from './format-error'
import { parseIni } from './ini'
import { isJson, opensAsJson, parseJsonFile } from './json'
import { withKeyRules } from './keys'
import { parseOwnFormat } from './own-format'
import { pickSection } from './section'
import { parseToml } from './toml'
import { looksLikeYaml, parsePlainYaml } from './yaml'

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
  /** Read files and variables as Python's ConfigArgParse does. It needs no `paths` where there are only variables. */
  dialect?: 'configargparse'
}

/** A value for a parser's `config` option. */
export interface ConfigFiles {
  /** Only in the types. */
  readonly '~config': 'files'
}

/** `config_schema` and `format_config` describe the files by the options that they are read with. */
export interface FilesLoader extends Loader {
  options?: ConfigFilesOptions
}

/** Config from JSON, TOML and INI files: `new ArgumentParser({ config: config_files({ paths }) })`. */
export function config_files(options: ConfigFilesOptions = {}): ConfigFiles {
  const settings = checkOptions(options)
  const { dialect } = settings
  const loader: FilesLoader = {
    options: settings,
    dest: settings.dest,
    checkDest(root) {
      if (settings.dest !== undefined) checkDest(root, settings.dest)
    },
    load(named) {
      const required = [named ?? []]
        .flat()
        .map((file) => readFile(expandHome(nameOfFile(file)), settings, true))
      const paths = settings.paths!.map(expandHome).flatMap((path) => (dialect ? expandPattern(path) : path))
      const usual = paths.map((file) => readFile(file, settings, false))
      return [...usual, ...required].flat().reverse()
    },
    readVariables: dialect && readVariables,
  }
  return { [LOADER]: loader } as unknown as ConfigFiles
}

function checkOptions(options: ConfigFilesOptions): ConfigFilesOptions {
  const refuse = (fault: string): TypeError => new TypeError(`config_files: ${fault}`)
  if (typeof options !== 'object' || Array.isArray(options))
    throw refuse("pass options, such as { paths: ['tool.toml'] }")
  checkKeywords('config_files', options, ['paths', 'dest', 'section', 'formats', 'ignore_unknown', 'dialect'])
  const { paths = [], dest = '', section = '', formats = {}, dialect } = options
  if (!Array.isArray(paths) || paths.some((path) => typeof path !== 'string'))
    throw refuse('paths must be an array of strings')
  if (typeof dest !== 'string' || typeof section !== 'string')
    throw refuse('dest and section must be strings')
  if (
    Object.entries(formats).some(([extension, parse]) => extension[0] !== '.' || typeof parse !== 'function')
  ) {
    throw refuse("formats must lead from extensions to functions, such as { '.yaml': parse }")
  }
  if (dialect !== undefined && dialect !== 'configargparse')
    throw refuse(`unknown dialect ${repr(dialect)}; there is only 'configargparse'`)
  if (dialect && section && !Object.keys(formats).length)
    throw refuse("the dialect 'configargparse' ignores section headers, so section needs formats")
  return { ...options, paths: [...paths], formats: { ...formats } }
}

function nameOfFile(value: unknown): string {
  if (typeof value === 'string') return value
  throw new TypeError(`config_files: the argument of dest must give a file's name, not ${repr(value)}`)
}

function expandHome(path: string): string {
  if (!/^~(?:[/\\]|$)/.test(path)) return path
  return homeFolder() + path.slice(1)
}

function readFile(file: string, options: ConfigFilesOptions, mustExist: boolean): ConfigTable[] {
  const text = readText(file, mustExist)
  if (text === undefined) return []
  try {
    return [{ table: toTable(file, text, options), file, addsToDefault: !!options.dialect }]
  } catch (error) {
    throw error instanceof FormatError ? fileError(file, error.message) : error
  }
}

function toTable(file: string, text: string, options: ConfigFilesOptions): object {
  const { section, formats, dialect } = options
  const ignoresUnknown = !!options.ignore_unknown
  const own = Object.keys(formats!).find((extension) => hasExtension(file, extension))
  if (dialect && !own) return readTable(text, ignoresUnknown)

  const parse = own ? () => parseOwnFormat(formats![own], text) : parserFor(file, text)
  const isIni = parse === parseIni || parse === parsePlainYaml
  const whole = parse(text) ?? {}
  if (!isIni) checkDepth(whole)
  return withKeyRules(pickSection(whole, section), { file, isIni, ignoresUnknown, isWhole: !section })
}

function readText(file: string, mustExist: boolean): string | undefined {
  let bytes: Uint8Array
  try {
    bytes = readBytes(file, MAX_BYTES, 'config')
  } catch (error) {
    const { cause, message } = error as Error
    if (!mustExist && ['ENOENT', 'ENOTDIR'].includes((cause as { code: string }).code)) return undefined
    throw fileError(file, say('cannot be read: %s', message.replace(`: ${repr(file)}`, '')))
  }
  if (bytes.length > MAX_BYTES) throw fileError(file, say('goes past the limit of 16 MiB'))
  return decodeText(bytes, (problem) => fileError(file, problem))
}

function hasExtension(file: string, extension: string): boolean {
  return file.toLowerCase().endsWith(extension.toLowerCase())
}

function parserFor(file: string, text: string): (text: string) => unknown {
  if (hasExtension(file, '.toml')) return parseToml
  if (hasExtension(file, '.json')) return parseJsonFile
  if (/\.ya?ml$/i.test(file)) return opensAsJson(text) && isJson(text) ? parseJsonFile : parsePlainYaml
  if (opensAsJson(text)) return parseJsonFile
  return !/\.(?:ini|cfg)$/i.test(file) && looksLikeYaml(text) ? parsePlainYaml : parseIni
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
