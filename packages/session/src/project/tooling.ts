/** The files of a new project that are not C: how it is built, tested and debugged. */

/** What they have to know. */
export interface Tooling {
  readonly part: string;
  readonly setFile: string;
  readonly serial: boolean;
  /** In bytes. */
  readonly memory: { readonly code: number; readonly iram: number; readonly xram: number };
  /** The words that run `tv`, where it is not on the path. */
  readonly command: readonly string[];
}

export const FIRMWARE = "build/main.ihx";

/** One word for the shell, inside a makefile. */
const quoted = (word: string): string =>
  `'${word.replaceAll("'", "'\\''").replaceAll("$", "$$$$").replaceAll("#", "\\#")}'`;

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

function makefile({ setFile, serial, memory, command }: Tooling): string {
  const keys = serial ? "--serial-in test/keys.txt" : '--keys "volume+ volume+ volume-"';
  return `# "make" needs only SDCC. The other targets need tv: the one on the path, or else the one that made this project.
SET := ${setFile}
OTHER_TV := ${command.map(quoted).join(" ")}
TV ?= $(if $(shell command -v tv),tv,$(OTHER_TV))

CFLAGS := -mmcs51 --debug -I.
LDFLAGS := --code-size ${memory.code} --iram-size ${memory.iram} --xram-size ${memory.xram}

# SDCC wants the file with main() first. No two files may have one name.
SOURCES := main.c $(filter-out main.c,$(wildcard *.c drivers/*.c))
vpath %.c drivers

${FIRMWARE}: $(patsubst %.c,build/%.rel,$(notdir $(SOURCES)))
\tsdcc $(CFLAGS) $(LDFLAGS) $^ -o $@

build/%.rel: %.c $(wildcard *.h drivers/*.h) Makefile
\t@mkdir -p build
\tsdcc $(CFLAGS) -c $< -o $@

# --strict fails if the program breaks a rule of the data sheet.
test: ${FIRMWARE}
\t$(TV) run $(SET) --strict --seconds 5 ${keys} \\
\t  --expect "VOLUME 10" --expect "VOLUME 12" --expect "VOLUME 11" --coverage build/lcov.info
\t$(TV) debug $(SET) --strict${serial ? ` ${keys}` : ""} < test/limit.tv

coverage: test
\tgenhtml --branch-coverage build/lcov.info -o build/coverage

serve: ${FIRMWARE}
\t$(TV) serve $(SET)

clean:
\trm -rf build

.PHONY: test coverage serve clean
.DELETE_ON_ERROR:
`;
}

function script({ serial }: Tooling): string {
  const check = ["until handle", "set volume = 63", "finish", "assert volume == 63"];
  const commands = serial ? check : ["press volume+", ...check, "continue 100ms", 'assert screen "VOLUME 63"'];
  return ["# Commands for tv debug: the volume stops at its highest.", ...commands, ""].join("\n");
}

export function toolingFiles(tooling: Tooling): Record<string, string> {
  const launch = {
    type: "tv",
    request: "launch",
    name: `Debug on the ${tooling.part}`,
    set: `\${workspaceFolder}/${tooling.setFile}`,
    firmware: `\${workspaceFolder}/${FIRMWARE}`,
    preLaunchTask: "make",
  };
  const task = { label: "make", type: "shell", command: "make", group: { kind: "build", isDefault: true } };
  return {
    Makefile: makefile(tooling),
    "test/limit.tv": script(tooling),
    ...(tooling.serial && { "test/keys.txt": "++-\n" }),
    ".vscode/launch.json": json({ version: "0.2.0", configurations: [launch] }),
    ".vscode/tasks.json": json({ version: "2.0.0", tasks: [{ ...task, problemMatcher: [] }] }),
    ".gitignore": "/build/\n",
  };
}
