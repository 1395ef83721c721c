type Undici = typeof import("undici").default;

let loading: Promise<Undici> | undefined;

/** Loaded on first use, and only once, since each `import()` goes through the module loader again. */
export function undici(): Promise<Undici> {
  // Bundled, a CommonJS module has only its default export.
  loading ??= import("undici").then((module) => module.default);
  return loading;
}
