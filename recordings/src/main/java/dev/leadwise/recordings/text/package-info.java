/** Tables as rows of text: encodings, separators, numbers and dates. */
@NullMarked
package dev.leadwise.recordings.text;

import org.jspecify.annotations.NullMarked;
