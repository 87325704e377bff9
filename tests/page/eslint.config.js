import js from "@eslint/js";

export default [
  { ignores: ["target/"] },
  js.configs.recommended,
  // The page's scripts share one scope, and tsc finds the names that are unknown there.
  { rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }] } },
  { files: ["packaging/page/*.js"], languageOptions: { sourceType: "script" }, rules: { "no-useless-assignment": "off" } },
  { files: ["packaging/page/check.js"], languageOptions: { ecmaVersion: 5 } },
];
