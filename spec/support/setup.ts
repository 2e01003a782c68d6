// Every test starts at 80 columns and without colour, whatever terminal runs it.
beforeEach(() => {
  process.env.COLUMNS = '80'
  process.env.NO_COLOR = '1'
  delete process.env.FORCE_COLOR
  delete process.env.PYTHON_COLORS
})
