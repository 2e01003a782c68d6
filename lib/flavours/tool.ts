// argrex/tool: the same exports as argrex, with the defaults that a new TypeScript tool wants.

import type { _ArgumentParser, ParagraphHelpFormatter as Formatter } from '../index'
import type { ToolParserConstructor } from '../typing/constructor'
import type { Untyped } from '../typing/facts'
import { ToolFormatter } from './tool/formatter'
import { ToolParser } from './tool/parser'

export * from '../index'
export * as default from './tool'

/** Parses command lines as a new TypeScript tool wants: camelCase fields, listed commands, and short errors. */
export const ArgumentParser = ToolParser as unknown as ToolParserConstructor
export type ArgumentParser<Facts = Untyped> = _ArgumentParser<Facts, 'tool'>
export type { ToolParserConstructor as ArgumentParserConstructor }

/** Keeps paragraphs and lists, and says what is deprecated and which defaults hold, as JavaScript spells them. */
export const ParagraphHelpFormatter = ToolFormatter as unknown as typeof Formatter
export type ParagraphHelpFormatter = Formatter
