import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  {
    files: ['station/web/**/*.js'],
    languageOptions: { globals: globals.browser },
    rules: {
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: "Build elements with h(), so that users' text stays text.",
        })),
      ],
    },
  },
  {
    // Tests hand functions to the browser.
    files: ['tests/web/**/*.js'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
