// The build inlines shell code as text.

declare module '*.sh' {
  const text: string
  export default text
}

declare module '*.fish' {
  const text: string
  export default text
}
