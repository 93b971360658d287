/** Files of named arrays: NumPy's, and what MAT files share with them. */
@NullMarked
package dev.leadwise.recordings.arrays;

import org.jspecify.annotations.NullMarked;
