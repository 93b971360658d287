/** Writing, removing and hashing files. */
@NullMarked
package dev.leadwise.recordings.files;

import org.jspecify.annotations.NullMarked;
