/** Comparing a recording with a simultaneous reference. */
@NullMarked
package dev.leadwise.reports.agreement;

import org.jspecify.annotations.NullMarked;
