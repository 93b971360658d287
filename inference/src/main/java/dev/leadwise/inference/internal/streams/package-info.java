/** Feeds the pipeline with chunks that may be lost, late or repeated. */
@NullMarked
package dev.leadwise.inference.internal.streams;

import org.jspecify.annotations.NullMarked;
