// The package's public function would also bundle its table of ambiguous widths, which is never used here.

import 'get-east-asian-width'

declare module 'get-east-asian-width' {
  export function _isFullwidth(codePoint: number): boolean
  export function _isWide(codePoint: number): boolean
}
