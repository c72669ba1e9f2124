import 'libxml2-wasm/lib/libxml2.mjs';

declare module 'libxml2-wasm/lib/libxml2.mjs' {
  /** Emscripten's way to hand a function to C. The package exports it without a type. */
  export function addFunction(callback: (context: number, error: number) => void, signature: 'vii'): number;
}
