import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".*/", "**/venv/", "**/vendor/", "build/", "dist/", "htmlcov/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { files: ["moiff/**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["tests/**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
];
