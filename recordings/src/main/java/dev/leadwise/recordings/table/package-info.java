/** Recordings that are tables: a row for each sample, and a column for each channel. */
@NullMarked
package dev.leadwise.recordings.table;

import org.jspecify.annotations.NullMarked;
