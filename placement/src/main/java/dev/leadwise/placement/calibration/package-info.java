/** Sets a device's recording against a reference recorder's, after Villegas et al. 2019. */
@NullMarked
package dev.leadwise.placement.calibration;

import org.jspecify.annotations.NullMarked;
