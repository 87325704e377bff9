// What the program offers the page. wasm-bindgen writes the glue from `src/platform/browser/` and `src/cli/page.rs`.

declare function wasm_bindgen(source: { module_or_path: ArrayBuffer }): Promise<unknown>;

declare namespace wasm_bindgen {
  function runSlice(): void;
  function hearFile(name: string): void;
  function hearLink(link: string): void;
  function hearFailure(sentence: string): void;
  function hearLeftFullScreen(): void;
  function solve(json: string): number | undefined;
}
