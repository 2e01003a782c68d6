// Says why no line gives the values, without ever quoting a secret.

import { MASK } from '../internal'
import type { ArgumentError } from '../index'
import type { Field } from './fields'
import { Unrun } from './judge'
import { brief } from './spell'

/** The errors whose messages name arguments, and quote no value. */
const WITHOUT_VALUES = /^missing|^exclusive_conflict|^wrong_count|^too_many_uses|^unrecognized/
const MOST_NAMED = 4

/** `named` are the fields whose arguments the error is about. */
export function explainRefusal(error: ArgumentError, named: Field[], all: Field[]): string {
  const unwritable = named.find(isUnwritable)
  if (unwritable) return explainMismatch(unwritable, undefined, all)
  const suspects = named.length ? named : all.filter((field) => !field.isDefault)
  const dests = suspects.slice(0, MOST_NAMED).map(({ dest }) => dest)
  const isSafe = WITHOUT_VALUES.test(error.code) || !hasSecret(all)
  const reason = isSafe ? error.message : `the parse would fail with ${error.code}`
  return `no command line gives ${dests.join(' with ') || 'the defaults'}: ${reason}`
}

/** `read` is what the field has come back as. */
export function explainMismatch(field: Field, read: unknown, all: Field[]): string {
  const { dest, value, writers, isSecret, obstacle } = field
  const subject = `no command line gives ${dest} = ${isSecret && value !== undefined ? MASK : brief(value)}`
  if (!writers.length) return `${subject}: no argument sets it, and these commands make it ${brief(read)}`
  if (!field.isDefault && obstacle) return `${subject}: ${isSecret ? obstacle.discreet : obstacle.reason}`
  if (read instanceof Unrun)
    return `${subject}: another source would run its custom action, so give it a format`
  // A misplaced token may be a secret's.
  const other = isSecret || hasSecret(all) ? 'another value' : brief(read)
  const cause = field.isDefault
    ? ', from a variable, config or another argument; to allow that, use the option omit'
    : ''
  return `${subject}: it would be read as ${other}${cause}`
}

function isUnwritable(field: Field): boolean {
  return !field.isDefault && !field.ways().length
}

function hasSecret(fields: Field[]): boolean {
  return fields.some(({ isSecret, value }) => isSecret && value !== undefined)
}
