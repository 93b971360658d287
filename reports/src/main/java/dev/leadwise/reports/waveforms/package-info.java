/** The waveforms that the pages draw. */
@NullMarked
package dev.leadwise.reports.waveforms;

import org.jspecify.annotations.NullMarked;
