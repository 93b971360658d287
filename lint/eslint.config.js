// A page's scripts are joined into one, so each names what it takes and gives in its global and exported comments.
const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  js.configs.recommended,
  {
    linterOptions: {reportUnusedDisableDirectives: 'error'},
    languageOptions: {sourceType: 'script', globals: globals.browser},
    rules: {'eqeqeq': 'error', 'no-var': 'error', 'prefer-const': ['error', {destructuring: 'all'}]},
  },
  {files: ['lint/*.js'], languageOptions: {sourceType: 'commonjs'}},
];
