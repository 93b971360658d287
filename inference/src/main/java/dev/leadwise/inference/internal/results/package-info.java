/** The result files of a recording, and the folder that holds them. */
@NullMarked
package dev.leadwise.inference.internal.results;

import org.jspecify.annotations.NullMarked;
