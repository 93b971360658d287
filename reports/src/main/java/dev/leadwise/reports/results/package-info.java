/** The result files of a recording, and the folder that holds them. */
@NullMarked
package dev.leadwise.reports.results;

import org.jspecify.annotations.NullMarked;
