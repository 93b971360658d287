/** A file becomes channels of samples. */
@NullMarked
package dev.leadwise.recordings;

import org.jspecify.annotations.NullMarked;
