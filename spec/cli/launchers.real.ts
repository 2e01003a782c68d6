// The launchers that Windows' installers make. pip's are its own. uv's are built here to its layout, with Windows' own
// functions for resources.
import { describeOnWindows, windowsPath, windowsProject } from '../windows/wine'

const project = windowsProject()

const MAKE = String.raw`
import ctypes, io, os, pkgutil, struct, sys, zipfile
from pip._vendor.distlib.scripts import ScriptMaker

os.mkdir('Scripts')
TOOL = "import argparse; argparse.ArgumentParser(prog='ship').parse_args()"
archive = io.BytesIO()
with zipfile.ZipFile(archive, 'w') as file:
    file.writestr('__main__.py', TOOL)
stub = pkgutil.get_data('pip._vendor.distlib', 't64.exe')
python = sys.executable.encode()

def put(name, content):
    with open(os.path.join('Scripts', name), 'wb') as file:
        file.write(content)

with open('flagged.py', 'w') as file:
    file.write('#!python -E\n' + TOOL)
ScriptMaker('.', 'Scripts').make('flagged.py')

put('trailer.exe', stub + archive.getvalue() + python + struct.pack('<I', len(python)) + b'UVSC')

put('resources.exe', stub)
kernel = ctypes.WinDLL('kernel32')
kernel.BeginUpdateResourceW.restype = ctypes.c_void_p
update = ctypes.c_void_p(kernel.BeginUpdateResourceW(r'Scripts\resources.exe', False))
for name, data in dict(UV_TRAMPOLINE_KIND=b'\1', UV_PYTHON_PATH=python, UV_SCRIPT_DATA=archive.getvalue()).items():
    assert kernel.UpdateResourceW(update, ctypes.c_void_p(10), name, 0, data, len(data))
assert kernel.EndUpdateResourceW(update, False)

put('beside.exe', stub)
put('beside-script.py', b'#!' + python + b'\r\n' + TOOL.encode())
put('shim.cmd', b'@echo off\r\npython -m ship %*\r\n')
print('null')
`

describeOnWindows('an installed command', () => {
  const port = (...words: string[]) =>
    project.start(['node', 'node_modules/argrex/dist/cli.cjs', 'port', ...words], {
      WINEPATH: windowsPath(project.path('Scripts')),
    })

  beforeAll(() => project.python(MAKE))

  test.each([
    ["pip's, with a flag for its Python", 'flagged'],
    ["an older uv's", 'TRAILER.EXE'],
    ["a newer uv's", 'resources'],
    ['one with its script beside it', 'Scripts\\beside'],
  ])('is ported from %s', (_, name) => {
    expect(port(name)).toMatchObject({ status: 0, stdout: expect.stringContaining("prog: 'ship'") })
  })

  test("is run from conda's, whose script names no Python", () => {
    expect(port('pydoc').stderr).toContain('the tool uses getopt')
  })

  test('is refused if it is a batch file', () => {
    expect(port('shim').stderr).toContain(
      'shim.cmd is a batch file, not Python; name the module that it starts with -m, as in -m ship',
    )
  })
})
