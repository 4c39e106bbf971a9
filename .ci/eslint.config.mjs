import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  // The page's script is inlined in the exported HTML.
  { files: ["**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
];
