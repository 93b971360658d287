/** What the survey and the calibration share. */
@NullMarked
package dev.leadwise.placement;

import org.jspecify.annotations.NullMarked;
