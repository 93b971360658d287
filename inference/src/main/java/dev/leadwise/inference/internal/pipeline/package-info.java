/** The one way from samples to verdicts, for files, streams and training alike. */
@NullMarked
package dev.leadwise.inference.internal.pipeline;

import org.jspecify.annotations.NullMarked;
