/** How much of a recording is usable. */
@NullMarked
package dev.leadwise.reports.coverage;

import org.jspecify.annotations.NullMarked;
