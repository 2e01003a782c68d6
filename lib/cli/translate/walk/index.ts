// The walk over Python's tree, which gives the tree of the port. ../rules has what each operation and name becomes.

import type { Walker } from '../state/frame'
import { apply } from './calls'
import { evaluate } from './expressions'
import { translateBlock } from './statements'

export const WALKER: Walker = { evaluate, translate: translateBlock, apply }
