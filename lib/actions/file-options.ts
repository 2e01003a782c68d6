// What FileType takes, and what that is in Node's terms.

import { adviseOneOf } from '../python/calling'
import { repr } from '../python/repr'
import type { Loose } from '../typing/loose'

/** What `fs.createReadStream` and `fs.createWriteStream` take. */
interface StreamOptions {
  /** The size of the stream's buffer, in bytes. */
  highWaterMark?: number
  /** The first byte to read or write. */
  start?: number
  /** The last byte to read. */
  end?: number
  /** With false, the descriptor stays open when the stream ends. */
  autoClose?: boolean
  /** With false, the stream emits no `close`. */
  emitClose?: boolean
  /** Stands in for `node:fs` in the stream's reads and writes. */
  fs?: object
}

export interface FileTypeOptions extends StreamOptions {
  /** How to open the file: as for `fs.open`, or a Python mode such as `'rb'` or `'x'`. The default is `'r'`. */
  flags?: string
  /** The permissions of a file that is created. */
  mode?: number
  /** Node's or Python's name for it. Without one, a stream is read as bytes. */
  encoding?: string
}

/** A stream of either direction. Standard input and output have no `path`. */
export interface FileTypeResult extends Record<string, Loose> {
  close?: () => void
  path?: string
}

/* eslint-disable @typescript-eslint/ban-ts-comment -- a program without Node's types must compile too */
/** @ts-ignore */
type NodeReadable = import('node:stream').Readable
/** @ts-ignore */
type NodeWritable = import('node:stream').Writable
/* eslint-enable @typescript-eslint/ban-ts-comment */

/** What `FileType` gives for reading: a file's stream, or standard input. */
export type ReadableFile = NodeReadable & Pick<FileTypeResult, 'path' | 'close'>
/** What `FileType` gives for writing: a file's stream, or standard output. */
export type WritableFile = NodeWritable & Pick<FileTypeResult, 'path' | 'close'>

/** The stream for the first argument of `FileType`. */
export type StreamFor<Given> = Given extends `r${string}` | undefined
  ? ReadableFile
  : Given extends `${'w' | 'a' | 'x'}${string}`
    ? WritableFile
    : Given extends string
      ? FileTypeResult
      : StreamFor<'flags' extends keyof Given ? Given['flags'] : undefined>

export const FILE_KEYWORDS = [
  'flags',
  'encoding',
  'mode',
  'autoClose',
  'emitClose',
  'start',
  'end',
  'highWaterMark',
  'fs',
]

export function nodeFlags(flags: string): string {
  const plain = String(flags)
    .replace(/(?<=.)[bt]/, '')
    .replace(/^x/, 'wx')
  if (/^(rs?|w|wx|a[xs]?)\+?$/.test(plain)) return plain
  throw new TypeError(`FileType: invalid flags ${repr(flags)}; use 'r', 'w', 'a' or 'x'`)
}

const ENCODINGS = ['utf8', 'utf16le', 'latin1', 'ascii', 'ucs2', 'binary', 'base64', 'base64url', 'hex']
const PYTHONS: Record<string, string | undefined> = {
  u8: 'utf8',
  utf: 'utf8',
  iso88591: 'latin1',
  latin: 'latin1',
  l1: 'latin1',
  usascii: 'ascii',
}

export function nodeEncoding(encoding: string): string {
  const name = String(encoding).toLowerCase().replace(/[-_ ]/g, '')
  if (ENCODINGS.includes(name)) return name
  if (Object.hasOwn(PYTHONS, name)) return PYTHONS[name]!
  throw new TypeError(
    `FileType: Node's streams have no encoding ${repr(encoding)}; ${adviseOneOf(name, ENCODINGS)}`,
  )
}
