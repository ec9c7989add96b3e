// What scripts/build-console.js provides.
declare module '*.css';
declare const SAMPLES: readonly { readonly name: string; readonly text: string }[];
