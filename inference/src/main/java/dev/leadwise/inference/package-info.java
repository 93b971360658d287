/**
 * The public Java API, which starts at {@link dev.leadwise.inference.Analyzer}. No other package is
 * public.
 */
@NullMarked
package dev.leadwise.inference;

import org.jspecify.annotations.NullMarked;
