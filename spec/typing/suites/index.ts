// The programs that both the newest compiler and the oldest are asked about.
import type { Check } from '../../support/compiler'
import { editor } from './editor'
import { messages } from './messages'
import { released } from './released'
import { unions } from './unions'

export function defineSuites(check: Check) {
  describe('errors and hovers', () => messages(check))
  describe('an editor', () => editor(check))
  describe('what compiled against a release', () => released(check))
  describe('a union of parsers', () => unions(check))
}
