/** A reviewer's queues and marks, and what the marks say about the verdicts. */
@NullMarked
package dev.leadwise.reports.review;

import org.jspecify.annotations.NullMarked;
