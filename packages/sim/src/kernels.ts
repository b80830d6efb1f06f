/** Loads a package's kernels: the inner loops that `npm run kernels` compiles from AssemblyScript to WebAssembly. */

/** Every host has these, though the language's own types leave them out. */
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: object };
};

const PAGE_BYTES = 0x10000;

/**
 * Gives a function that makes an instance of a module, with a memory of its own of at least so many bytes.
 * The module is compiled once, when it is first wanted. It must import only `env.memory`, and never grow it.
 * @param hex - The module, as lines of hexadecimal digits.
 */
export function kernelLoader<Functions>(
  hex: readonly string[],
): (bytes: number) => { run: Functions; buffer: ArrayBuffer } {
  let compiled: object | undefined;
  return (bytes) => {
    compiled ??= new WebAssembly.Module(Uint8Array.from(hex.join("").match(/../g) ?? [], (byte) => parseInt(byte, 16)));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    // The engine finds a function much sooner in a plain object than among an instance's exports.
    const run = { ...new WebAssembly.Instance(compiled, { env: { memory } }).exports } as Functions;
    return { run, buffer: memory.buffer };
  };
}
