/** What the papers measure on one lead. */
@NullMarked
package dev.leadwise.placement.measures;

import org.jspecify.annotations.NullMarked;
